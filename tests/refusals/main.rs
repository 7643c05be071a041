//! What the macro refuses, and the message that it gives.

#[test]
fn each_mistake_gets_one_message() {
    trybuild::TestCases::new().compile_fail("tests/refusals/cases/*.rs");
}
