//! A partition of the numbers below `n` that can be refined in time proportional to the elements marked.

use crate::model::graph::Adjacency;

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    /// The marked elements stand first.
    marked: u32,
    end: u32,
}

pub struct Partition {
    elements: Vec<u32>,
    position: Vec<u32>,
    pub block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    /// Elements with equal keys share a block.
    pub fn new(keys: &[u32]) -> Partition {
        let groups = Adjacency::grouping(keys);
        let (mut position, mut block_of, mut blocks) = (vec![0; keys.len()], vec![0; keys.len()], Vec::new());
        let mut end = 0;
        for group in (0..groups.keys()).map(|key| &groups[key]).filter(|group| !group.is_empty()) {
            let start = end;
            for &element in group {
                (position[element as usize], block_of[element as usize]) = (end, blocks.len() as u32);
                end += 1;
            }
            blocks.push(Block { start, marked: 0, end });
        }
        Partition { elements: groups.values().to_vec(), position, block_of, blocks, touched: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.blocks.len()
    }

    pub fn block(&self, number: usize) -> &[u32] {
        &self.elements[self.blocks[number].start as usize..self.blocks[number].end as usize]
    }

    /// An element may be marked once between splits.
    #[inline]
    pub fn mark(&mut self, element: u32) {
        let number = self.block_of[element as usize];
        let block = &mut self.blocks[number as usize];
        if block.end - block.start == 1 {
            return;
        }
        let (from, to) = (self.position[element as usize], block.start + block.marked);
        self.elements.swap(from as usize, to as usize);
        self.position[self.elements[from as usize] as usize] = from;
        self.position[element as usize] = to;
        if block.marked == 0 {
            self.touched.push(number);
        }
        block.marked += 1;
    }

    /// Parts the marked elements from the others. The smaller half becomes a new block.
    pub fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let block = &mut self.blocks[number as usize];
            let middle = block.start + std::mem::take(&mut block.marked);
            if middle == block.end {
                continue;
            }
            let (start, end) = if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            for &element in &self.elements[start as usize..end as usize] {
                self.block_of[element as usize] = self.blocks.len() as u32;
            }
            self.blocks.push(Block { start, marked: 0, end });
        }
    }
}
