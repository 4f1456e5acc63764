//! Sorting. The standard sort adds about 4 KB of wasm for each type, and a heap a tenth of that.

pub fn sort<T: Ord>(items: &mut Vec<T>) {
    if cfg!(target_arch = "wasm32") {
        *items = std::collections::BinaryHeap::from(std::mem::take(items)).into_sorted_vec();
    } else {
        items.sort_unstable();
    }
}

/// Items with equal keys keep their order.
pub fn sort_by_key<T, K: Ord>(items: &mut Vec<T>, key: impl Fn(&T) -> K) {
    let mut order: Vec<(K, usize)> = items.iter().map(key).zip(0..).collect();
    sort(&mut order);
    let mut unplaced: Vec<Option<T>> = items.drain(..).map(Some).collect();
    items.extend(order.iter().filter_map(|&(_, at)| unplaced[at].take()));
}
