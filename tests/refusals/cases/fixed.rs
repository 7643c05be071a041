use species::classes::{BinaryTree, IntegerPartition};
use species::{Class, count, fixed};

static NARROW: Class<BinaryTree, u32> = fixed::<_, _, 15>();
static UNSERVED: Class<IntegerPartition, u64> = fixed::<_, _, 15>();
static INFINITE: u128 = count::<(bool, Vec<bool>)>();
static TOO_MANY: u128 = count::<[u64; 2]>();

fn main() {}
