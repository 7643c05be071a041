//! Which instructions this processor is quick at.

use std::arch::x86_64::{__cpuid, CpuidResult};
use std::sync::LazyLock;

/// Whether it has POPCNT, BMI1 and BMI2, with `pdep` and `pext` in hardware.
#[inline]
pub fn moves_bits_quickly() -> bool {
    static IS_QUICK: LazyLock<bool> = LazyLock::new(|| {
        // SAFETY: every x86-64 processor has `cpuid`, with these two leaves.
        #[allow(unused_unsafe, reason = "the function is safe only in newer compilers")]
        let identity = || unsafe { (__cpuid(0), __cpuid(1).eax) };
        crate::HAS_SHORTCUTS
            && !cfg!(any(miri, target_env = "sgx"))
            && is_x86_feature_detected!("popcnt")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && {
                let (CpuidResult { ebx, ecx, edx, .. }, signature) = identity();
                !is_microcoded([ebx, edx, ecx].map(u32::to_le_bytes).as_flattened(), signature)
            }
    });
    *IS_QUICK
}

/// Before Zen 3, which is family 0x19, AMD runs both instructions in microcode. They then take 18 cycles and about
/// 4 more for each bit of the mask, instead of 3. Hygon's family 0x18 is a Zen 1.
fn is_microcoded(vendor: &[u8], signature: u32) -> bool {
    let base = signature >> 8 & 0xF;
    let family = if base == 0xF { base + (signature >> 20 & 0xFF) } else { base };
    matches!(vendor, b"AuthenticAMD" | b"HygonGenuine") && family < 0x19
}

#[cfg(test)]
mod tests {
    use super::is_microcoded;

    #[test]
    fn amd_is_slow_before_zen_3() {
        let [excavator, zen_1, zen_2, zen_3, zen_5] =
            [0x0066_0F01, 0x0080_0F11, 0x0083_0F10, 0x00A0_0F11, 0x00B4_0F40];
        let slow = [excavator, zen_1, zen_2, zen_3, zen_5]
            .map(|signature| is_microcoded(b"AuthenticAMD", signature));
        assert_eq!(slow, [true, true, true, false, false]);
        assert!(is_microcoded(b"HygonGenuine", 0x0090_0F01));
        assert!(!is_microcoded(b"GenuineIntel", 0x0003_06C3));
    }
}
