use species::species;

species! {
    Nothing = Pick<3..3>;
    Open = Pick<0..>;
    Single = Pick<3>;
    Mixed = Pick<0..'z'>;
    Wide = Pick<0..=256u8>;
    Negative = Pick<-1..1>;
    Float = Pick<0.0..1.0>;
}

fn main() {}
