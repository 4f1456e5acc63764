//! Interned terminals, nonterminals and states.

use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Terminal,
    Nonterminal,
    State,
}

/// A role in the top two bits, and an index that is dense within the role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Sym(u32);

impl Sym {
    /// Stands in a test word for a symbol that the language lacks. It has no name.
    pub const FOREIGN: Sym = Sym((1 << 30) - 1);

    pub fn new(role: Role, index: usize) -> Sym {
        Sym((role as u32) << 30 | index as u32)
    }

    pub fn role(self) -> Role {
        match self.0 >> 30 {
            0 => Role::Terminal,
            1 => Role::Nonterminal,
            _ => Role::State,
        }
    }

    pub fn index(self) -> usize {
        (self.0 & ((1 << 30) - 1)) as usize
    }

    pub fn is_terminal(self) -> bool {
        self.role() == Role::Terminal
    }
}

#[derive(Clone, Default)]
pub struct Symbols {
    names: [Vec<Rc<str>>; 3],
    by_name: [FxHashMap<Rc<str>, Sym>; 3],
}

impl Symbols {
    pub fn intern(&mut self, role: Role, name: &str) -> Sym {
        self.find(role, name).unwrap_or_else(|| {
            let symbol = Sym::new(role, self.count(role));
            let name: Rc<str> = name.into();
            self.names[role as usize].push(name.clone());
            self.by_name[role as usize].insert(name, symbol);
            symbol
        })
    }

    pub fn reserve(&mut self, role: Role, count: usize) {
        self.by_name[role as usize].reserve(count);
    }

    pub fn find(&self, role: Role, name: &str) -> Option<Sym> {
        self.by_name[role as usize].get(name).copied()
    }

    pub fn name(&self, symbol: Sym) -> &Rc<str> {
        &self.names[symbol.role() as usize][symbol.index()]
    }

    pub fn count(&self, role: Role) -> usize {
        self.names[role as usize].len()
    }

    pub fn all(&self, role: Role) -> impl Iterator<Item = Sym> + use<> {
        (0..self.count(role)).map(move |index| Sym::new(role, index))
    }

    /// The terminals in the order of their names, which is the order words are listed in.
    pub fn alphabet(&self) -> Vec<Sym> {
        let mut terminals: Vec<Sym> = self.all(Role::Terminal).collect();
        terminals.sort_unstable_by_key(|&terminal| self.name(terminal));
        terminals
    }

    /// Each terminal's position in [`Symbols::alphabet`].
    pub fn ranks(&self) -> Vec<u32> {
        let mut ranks = vec![0; self.count(Role::Terminal)];
        for (rank, terminal) in self.alphabet().into_iter().enumerate() {
            ranks[terminal.index()] = rank as u32;
        }
        ranks
    }
}
