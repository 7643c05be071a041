use rayon::ThreadPoolBuilder;
use rayon::prelude::*;
use species::Iter;
use species::classes::{BinaryTree, Derangement, IntegerPartition, Permutation};
use species::families::*;
use species::prelude::*;
use std::fmt::Debug;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

fn on_threads(threads: usize, work: impl FnOnce() + Send) {
    ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work);
}

fn agrees_with_one_thread<F: Family<Item: ToOwned<Owned: Debug + PartialEq>>>(items: Iter<F>) {
    let expected: Vec<_> = items.clone().collect();
    let parallel = || items.clone().into_par_iter();
    let indexed = || parallel().indexed().unwrap();
    on_threads(3, || {
        assert_eq!(parallel().collect::<Vec<_>>(), expected);
        assert_eq!(parallel().map_ref(ToOwned::to_owned).filter(|_| true).collect::<Vec<_>>(), expected);
        let pieces = parallel().fold_ref(Vec::new, |seen, item| seen.push(item.to_owned()));
        assert_eq!(pieces.flatten().collect::<Vec<_>>(), expected);

        let seen = Mutex::new(Vec::new());
        parallel().for_each_ref(|item| seen.lock().unwrap().push(item.to_owned()));
        let seen = seen.into_inner().unwrap();
        assert!(seen.len() == expected.len() && expected.iter().all(|item| seen.contains(item)));

        assert_eq!(indexed().len(), expected.len());
        assert!(indexed().with_max_len(1).zip_eq(&expected).all(|(item, expected)| item == *expected));
        assert!(indexed().rev().collect::<Vec<_>>().iter().eq(expected.iter().rev()));
        assert!(indexed().step_by(7).collect::<Vec<_>>().iter().eq(expected.iter().step_by(7)));
        let back = indexed().map_ref(ToOwned::to_owned).rev().step_by(3).collect::<Vec<_>>();
        assert!(back.iter().eq(expected.iter().rev().step_by(3)));
    });
}

#[test]
fn classes_agree_with_one_thread() {
    agrees_with_one_thread(BinaryTree::of_size::<u64>(4).unwrap().iter());
    agrees_with_one_thread(IntegerPartition::of_size::<u64>(15).unwrap().iter());
    for size in [0, 1, 6] {
        agrees_with_one_thread(Derangement::of_size::<u64>(size).unwrap().iter());
    }
}

#[test]
fn ranges_and_shards_agree_with_one_thread() {
    let heap = Permutations::<u32>::heap(6).unwrap();
    agrees_with_one_thread(heap.shard(1, 3).unwrap());
    let mut half_used = heap.range(5..50).unwrap();
    assert!(half_used.next().is_some() && half_used.next_back().is_some());
    assert_eq!(half_used.ranks(), 6..49);
    agrees_with_one_thread(half_used);

    let huge = Permutations::<BigUint>::lex(50).unwrap();
    agrees_with_one_thread(huge.range(huge.count() - 200_u8..).unwrap());
}

#[test]
fn word_ranks_are_indexed_as_they_stand() {
    let family = SetPartitions::<u32>::lex(6).unwrap();
    assert!(family.par_iter().enumerate().all(|(index, item)| family.rank(&item) == Ok(index as u32)));
}

#[test]
fn a_range_past_usize_can_be_searched_but_not_indexed() {
    for n in [25, 50] {
        let family = Permutations::<BigUint>::lex(n).unwrap();
        on_threads(3, || {
            let found = family.par_iter().find_first(|item| item[n - 1] == n - 4);
            assert_eq!(family.rank(&found.unwrap()), Ok(9_u8.into()));
            // Only a thread that took over the upper half can find this.
            assert!(family.par_iter().map_ref(|item| item[0] >= n / 2).any(|found| found));
        });
        assert!(matches!(family.par_iter().indexed(), Err(species::Error::Limit { .. })));
    }
}

#[test]
fn lending_allocates_nothing_per_item() {
    fn check(family: impl Family<Rank = usize>) {
        // Allocations are counted by thread, so one does all the pieces.
        on_threads(1, || {
            let seen = AtomicUsize::new(0);
            let allocations = allocation_counter::measure(|| {
                family.par_iter().for_each_ref(|_| _ = seen.fetch_add(1, Relaxed));
                seen.fetch_add(family.par_iter().map_ref(|_| 1).rev().sum(), Relaxed);
            });
            assert_eq!(seen.into_inner(), 2 * 40_320);
            assert!(allocations.count_total < 200, "{allocations:?}");
        });
    }
    check(Permutations::lex(8).unwrap());
    check(Permutation::of_size(8).unwrap());
}
