//! Any sequence of C calls. A search is shadowed by one that uses the paper's kernel.
#![no_main]

#[path = "calls/clusters.rs"]
mod clusters;
#[path = "calls/details.rs"]
mod details;

use std::ffi::{c_char, c_int, c_void};
use std::ptr::{from_mut, null, null_mut};

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;
use lrsearch::{Class, Interval, Kernel, Pair, Search, Status, Window};

type Handle = *mut c_void;
type Emit = extern "C" fn(*mut c_void, u32, u32) -> c_int;

#[repr(C)]
struct Query(usize, u32, u32);

#[repr(C)]
struct Options(usize, *const c_void, usize, *const c_char, *const c_char, usize, u32, u32);

unsafe extern "C" {
    fn lrsearch_new(out: *mut Handle) -> u32;
    fn lrsearch_add(search: Handle, order: *const i32, n: usize) -> u32;
    fn lrsearch_add_matrix(
        search: Handle,
        rows: *const i32,
        k: usize,
        n: usize,
        threads: usize,
    ) -> u32;
    fn lrsearch_run(search: Handle, cls: u32, query: &Query, emit: Emit, user: *mut c_void) -> u32;
    fn lrsearch_count(search: Handle, cls: u32, query: &Query, out: &mut u64) -> u32;
    fn lrsearch_tree(search: Handle, nodes: *mut [u32; 4], room: usize, written: &mut usize)
    -> u32;
    fn lrsearch_clone(search: Handle, out: *mut Handle) -> u32;
    fn lrsearch_profile(search: Handle, pairs: *mut Pair, room: usize) -> u32;
    fn lrsearch_tighten(search: Handle, pairs: *const Pair, count: usize) -> u32;
    fn lrsearch_free(search: Handle);
    fn lrsearch_cursor_new(search: Handle, cls: u32, query: &Query, out: *mut Handle) -> u32;
    fn lrsearch_cursor_next(
        cursor: Handle,
        out: *mut Interval,
        room: usize,
        written: &mut usize,
    ) -> u32;
    fn lrsearch_cursor_free(cursor: Handle);
    fn lrsearch_genomes_new(out: *mut Handle) -> u32;
    fn lrsearch_genomes_add_genome(genomes: Handle, name: *const c_char) -> u32;
    fn lrsearch_genomes_add_numbered_chromosome(
        genomes: Handle,
        name: *const c_char,
        topology: u32,
        genes: *const i32,
        n: usize,
    ) -> u32;
    fn lrsearch_genomes_free(genomes: Handle);
    fn lrsearch_comparison_new(genomes: Handle, options: &Options, out: *mut Handle) -> u32;
    fn lrsearch_comparison_run(
        comparison: Handle,
        cls: u32,
        query: &Query,
        emit: Emit,
        user: *mut c_void,
    ) -> u32;
    fn lrsearch_comparison_count(comparison: Handle, cls: u32, query: &Query, out: &mut u64)
    -> u32;
    fn lrsearch_comparison_cursor(
        comparison: Handle,
        cls: u32,
        query: &Query,
        out: *mut Handle,
    ) -> u32;
    fn lrsearch_comparison_tree(
        comparison: Handle,
        nodes: *mut [u32; 4],
        room: usize,
        written: &mut usize,
    ) -> u32;
    fn lrsearch_comparison_genes(
        comparison: Handle,
        start: u32,
        len: u32,
        out: *mut [usize; 2],
    ) -> u32;
    fn lrsearch_comparison_locate(
        comparison: Handle,
        start: u32,
        len: u32,
        genome: usize,
        out: &mut [usize; 16],
    ) -> u32;
    fn lrsearch_comparison_members(
        comparison: Handle,
        start: u32,
        len: u32,
        genome: usize,
        out: *mut [usize; 6],
    ) -> u32;
    fn lrsearch_comparison_free(comparison: Handle);
    fn lrsearch_matrix_new(
        genomes: Handle,
        options: &Options,
        cls: u32,
        measure: u32,
        progress: *const c_void,
        user: *mut c_void,
        out: *mut Handle,
    ) -> u32;
    fn lrsearch_matrix_free(matrix: Handle);
}

/// A handle may be NULL at any time.
struct State {
    search: Handle,
    shadow: Search,
    /// The last order that was accepted. New ones are made from it.
    order: Vec<i32>,
    cursor: Handle,
    genomes: Handle,
    comparison: Handle,
}

fn succeeded(status: u32) -> bool {
    assert!(status != Status::Internal as u32 && status != Status::OutOfMemory as u32);
    status == Status::Ok as u32
}

extern "C" fn tally(total: *mut c_void, _: u32, _: u32) -> c_int {
    // SAFETY: every caller passes a `u64`.
    unsafe { *total.cast::<u64>() += 1 };
    0
}

fn rearranged(input: &mut Unstructured, order: &[i32]) -> Result<Vec<i32>> {
    let mut order = order.to_vec();
    for _ in 0..input.int_in_range(0..=4)? {
        let start = input.int_in_range(0..=order.len() - 1)?;
        let end = input.int_in_range(start + 1..=order.len())?;
        match input.int_in_range(0..=7)? {
            0..3 => order[start..end].rotate_left(input.choose_index(end - start)?),
            3 => order[start] = input.arbitrary()?,
            4 => order.copy_within(start..end, 0),
            flips => {
                order[start..end].reverse();
                order[start..end]
                    .iter_mut()
                    .filter(|_| flips > 5)
                    .for_each(|label| *label = label.wrapping_neg());
            }
        }
    }
    Ok(order)
}

fn query(input: &mut Unstructured) -> Result<(u32, Query)> {
    let [min, max]: [u8; 2] = input.arbitrary()?;
    Ok((input.int_in_range(0..=7)?, Query(size_of::<Query>(), (min % 16).into(), max.into())))
}

impl State {
    /// # Safety
    /// Each handle is NULL or live.
    unsafe fn call_search(&mut self, input: &mut Unstructured) -> Result<()> {
        let (cls, query) = query(input)?;
        let (mut counted, mut listed, mut written, mut copy) = (0, 0u64, 0, null_mut());
        // SAFETY: the caller's promise; every array is passed with its own length.
        unsafe {
            match input.int_in_range(0..=7)? {
                call @ 0..3 => {
                    let order = rearranged(input, &self.order)?;
                    let status = match call {
                        0 => lrsearch_add_matrix(self.search, order.as_ptr(), 1, order.len(), 2),
                        _ => lrsearch_add(self.search, order.as_ptr(), order.len()),
                    };
                    assert_eq!(
                        status,
                        self.shadow.add(&order).map_or_else(|error| error.status() as u32, |()| 0)
                    );
                    if succeeded(status) {
                        self.order = order;
                    }
                }
                3 => {
                    if succeeded(lrsearch_count(self.search, cls, &query, &mut counted)) {
                        assert!(succeeded(lrsearch_run(
                            self.search,
                            cls,
                            &query,
                            tally,
                            from_mut(&mut listed).cast()
                        )));
                        let window = Window::new(query.1, query.2).unwrap();
                        assert_eq!(
                            [listed, self.shadow.count(Class::ALL[cls as usize], window).unwrap()],
                            [counted; 2]
                        );
                    }
                }
                4 => {
                    let mut pairs = vec![Pair::free(0); self.order.len() - 1];
                    if succeeded(lrsearch_profile(self.search, pairs.as_mut_ptr(), pairs.len()))
                        && !pairs.is_empty()
                    {
                        assert!(self.shadow.profile().unwrap().eq(pairs.iter().copied()));
                        let [low, high, flags] = input.arbitrary::<[u8; 3]>()?.map(u32::from);
                        let t = input.choose_index(pairs.len())?;
                        pairs[t] = Pair { low, high: high.wrapping_sub(1), flags: flags % 9 };
                        let status = lrsearch_tighten(self.search, pairs.as_ptr(), pairs.len());
                        assert_eq!(succeeded(status), self.shadow.tighten(&pairs).is_ok());
                    }
                }
                5 => {
                    let mut nodes = vec![[0; 4]; input.int_in_range(0..=2 * self.order.len())?];
                    succeeded(lrsearch_tree(
                        self.search,
                        nodes.as_mut_ptr(),
                        nodes.len(),
                        &mut written,
                    ));
                    succeeded(lrsearch_comparison_tree(
                        self.comparison,
                        nodes.as_mut_ptr(),
                        nodes.len(),
                        &mut written,
                    ));
                }
                6 => {
                    assert!(succeeded(lrsearch_clone(self.search, &mut copy)));
                    lrsearch_free(std::mem::replace(&mut self.search, copy));
                }
                _ => {
                    let mut batch =
                        vec![Interval { start: 0, len: 0 }; input.int_in_range(0..=40)?];
                    succeeded(lrsearch_cursor_next(
                        self.cursor,
                        batch.as_mut_ptr(),
                        batch.len(),
                        &mut written,
                    ));
                    assert!(batch[..written].is_sorted());
                    if input.arbitrary()? {
                        succeeded(lrsearch_cursor_new(self.search, cls, &query, &mut copy));
                        lrsearch_cursor_free(std::mem::replace(&mut self.cursor, copy));
                    }
                }
            }
        }
        Ok(())
    }

    /// # Safety
    /// As for [`Self::call_search`].
    unsafe fn call_genomes(&mut self, input: &mut Unstructured) -> Result<()> {
        let (cls, query) = query(input)?;
        let names = [null(), null(), c"2".as_ptr(), c"g".as_ptr(), c"g#2".as_ptr()];
        let [reference, anchor] = [*input.choose(&names)?, *input.choose(&names)?];
        let (topology, unshared) = (input.int_in_range(0..=3)?, input.int_in_range(0..=3)?);
        let options =
            Options(size_of::<Options>(), null(), 0, reference, anchor, 0, topology, unshared);
        let (mut counted, mut listed, mut made) = (0, 0u64, null_mut());
        // SAFETY: the caller's promise; every array is passed with its own length.
        unsafe {
            match input.int_in_range(0..=7)? {
                6 | 7 => clusters::call_clusters(self.genomes, input)?,
                0 | 1 => {
                    succeeded(lrsearch_genomes_add_genome(self.genomes, c"g".as_ptr()));
                    let order = rearranged(input, &self.order)?;
                    for genes in order.chunks(input.int_in_range(1..=order.len())?) {
                        let topology = input.int_in_range(1..=2)?;
                        let status = lrsearch_genomes_add_numbered_chromosome(
                            self.genomes,
                            anchor,
                            topology,
                            genes.as_ptr(),
                            genes.len(),
                        );
                        assert!(succeeded(status));
                    }
                }
                2 => {
                    succeeded(lrsearch_comparison_new(self.genomes, &options, &mut made));
                    lrsearch_comparison_free(std::mem::replace(&mut self.comparison, made));
                    clusters::check_document(clusters::lrsearch_comparison_svg, made);
                    clusters::check_document(clusters::lrsearch_comparison_newick, made);
                }
                3 => {
                    if succeeded(lrsearch_comparison_count(
                        self.comparison,
                        cls,
                        &query,
                        &mut counted,
                    )) {
                        let total = from_mut(&mut listed).cast();
                        assert!(succeeded(lrsearch_comparison_run(
                            self.comparison,
                            cls,
                            &query,
                            tally,
                            total
                        )));
                        assert_eq!(counted, listed);
                        assert!(succeeded(lrsearch_comparison_cursor(
                            self.comparison,
                            cls,
                            &query,
                            &mut made
                        )));
                        lrsearch_cursor_free(std::mem::replace(&mut self.cursor, made));
                    }
                }
                4 => {
                    let (Query(_, start, len), mut location) =
                        (query, [size_of::<[usize; 16]>(); 16]);
                    succeeded(lrsearch_comparison_genes(
                        self.comparison,
                        start,
                        len,
                        vec![[0; 2]; len as usize].as_mut_ptr(),
                    ));
                    let mut members = vec![[0; 6]; len as usize];
                    succeeded(lrsearch_comparison_members(
                        self.comparison,
                        start,
                        len,
                        cls as usize,
                        members.as_mut_ptr(),
                    ));
                    succeeded(lrsearch_comparison_locate(
                        self.comparison,
                        start,
                        len,
                        cls as usize,
                        &mut location,
                    ));
                }
                _ => {
                    let measure = input.int_in_range(0..=2)?;
                    succeeded(lrsearch_matrix_new(
                        self.genomes,
                        &options,
                        cls,
                        measure,
                        null(),
                        null_mut(),
                        &mut made,
                    ));
                    clusters::check_document(clusters::lrsearch_matrix_phylip, made);
                    lrsearch_matrix_free(made);
                }
            }
        }
        Ok(())
    }
}

fuzz_target!(|bytes: &[u8]| {
    let input = &mut Unstructured::new(bytes);
    let (genes, first, step) = input.arbitrary::<(u8, i32, i16)>().unwrap_or_default();
    let first = if first % 2 == 0 { first / 2 % 2 } else { first };
    let step = if step % 2 == 0 { 1 } else { step.into() };
    let mut state = State {
        search: null_mut(),
        shadow: Search::with_kernel(Kernel::Paper),
        order: (0..=i32::from(genes)).map(|index| first.wrapping_add(index * step)).collect(),
        cursor: null_mut(),
        genomes: null_mut(),
        comparison: null_mut(),
    };
    // SAFETY: the handles come from the library, and each is freed once.
    unsafe {
        assert!(
            succeeded(lrsearch_new(&mut state.search))
                && succeeded(lrsearch_genomes_new(&mut state.genomes))
        );
        while !input.is_empty() {
            let _ = match input.arbitrary() {
                Ok(true) => state.call_genomes(input),
                _ => state.call_search(input),
            };
        }
        lrsearch_free(state.search);
        lrsearch_genomes_free(state.genomes);
        lrsearch_comparison_free(state.comparison);
        lrsearch_cursor_free(state.cursor);
    }
});
