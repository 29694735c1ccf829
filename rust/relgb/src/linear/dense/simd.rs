//! The few vector instructions that the kernel needs, for each instruction set. Plain loops are not
//! enough: in the larger callers the compiler keeps their sums in memory, at half the speed.

use super::Lanes;

/// Sixteen 64-bit words, which hold [`Lanes`] two to a word.
///
/// # Safety
/// Every method needs the instruction set of its type.
pub(super) trait Words: Copy {
    unsafe fn splat(value: u32) -> Self;
    /// The even lanes are the low halves.
    unsafe fn load(lanes: &Lanes) -> Self;
    /// The low halves of `self` and `odd`, in turns. The high halves must be zero.
    unsafe fn interleave(self, odd: Self) -> Lanes;
    /// The products of the low halves.
    unsafe fn mul(self, other: Self) -> Self;
    unsafe fn add(self, other: Self) -> Self;
    unsafe fn sub(self, other: Self) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    /// The lesser low half, where the high half of `self` is zero.
    unsafe fn min(self, other: Self) -> Self;
    /// The high halves, moved down.
    unsafe fn high(self) -> Self;
}

/// Plain integers, for any processor.
#[derive(Clone, Copy)]
pub(super) struct Portable([u64; 16]);

impl Portable {
    #[inline(always)]
    fn zip(mut self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        for (a, b) in self.0.iter_mut().zip(other.0) {
            *a = operation(*a, b);
        }
        self
    }
}

impl Words for Portable {
    #[inline(always)]
    unsafe fn splat(value: u32) -> Self {
        Self([value.into(); 16])
    }
    #[inline(always)]
    unsafe fn load(lanes: &Lanes) -> Self {
        Self(std::array::from_fn(|k| {
            u64::from(lanes.0[2 * k]) | u64::from(lanes.0[2 * k + 1]) << 32
        }))
    }
    #[inline(always)]
    unsafe fn interleave(self, odd: Self) -> Lanes {
        Lanes(std::array::from_fn(|k| if k % 2 == 0 { self.0[k / 2] } else { odd.0[k / 2] } as u32))
    }
    #[inline(always)]
    unsafe fn mul(self, other: Self) -> Self {
        self.zip(other, |a, b| u64::from(a as u32) * u64::from(b as u32))
    }
    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_add)
    }
    #[inline(always)]
    unsafe fn sub(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_sub)
    }
    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }
    #[inline(always)]
    unsafe fn min(self, other: Self) -> Self {
        self.zip(other, |a, b| (a as u32).min(b as u32).into())
    }
    #[inline(always)]
    unsafe fn high(self) -> Self {
        self.zip(self, |a, _| a >> 32)
    }
}

#[cfg(target_arch = "x86_64")]
pub(super) mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Lanes, Words};

    /// Implements [`Words`] on an array of registers, given their indices and the intrinsics.
    macro_rules! words {
        ($name:ident, $register:ty, [$($k:tt)*], $splat:ident, $mul:ident, $add:ident, $sub:ident,
         $and:ident, $min:ident, $right:ident, $left:ident) => {
            #[derive(Clone, Copy)]
            pub struct $name([$register; 128 / size_of::<$register>()]);

            #[expect(unsafe_op_in_unsafe_fn, reason = "each body is one intrinsic")]
            impl Words for $name {
                #[inline(always)]
                unsafe fn splat(value: u32) -> Self {
                    Self([$splat(value.into()); _])
                }
                #[inline(always)]
                unsafe fn load(lanes: &Lanes) -> Self {
                    transmute::<Lanes, Self>(*lanes)
                }
                #[inline(always)]
                unsafe fn interleave(self, odd: Self) -> Lanes {
                    transmute::<Self, Lanes>(Self([$($add(self.0[$k], $left::<32>(odd.0[$k]))),*]))
                }
                #[inline(always)]
                unsafe fn mul(self, other: Self) -> Self {
                    Self([$($mul(self.0[$k], other.0[$k])),*])
                }
                #[inline(always)]
                unsafe fn add(self, other: Self) -> Self {
                    Self([$($add(self.0[$k], other.0[$k])),*])
                }
                #[inline(always)]
                unsafe fn sub(self, other: Self) -> Self {
                    Self([$($sub(self.0[$k], other.0[$k])),*])
                }
                #[inline(always)]
                unsafe fn and(self, other: Self) -> Self {
                    Self([$($and(self.0[$k], other.0[$k])),*])
                }
                #[inline(always)]
                unsafe fn min(self, other: Self) -> Self {
                    Self([$($min(self.0[$k], other.0[$k])),*])
                }
                #[inline(always)]
                unsafe fn high(self) -> Self {
                    Self([$($right::<32>(self.0[$k])),*])
                }
            }
        };
    }

    words!(Avx2, __m256i, [0 1 2 3], _mm256_set1_epi64x, _mm256_mul_epu32, _mm256_add_epi64,
        _mm256_sub_epi64, _mm256_and_si256, _mm256_min_epu32, _mm256_srli_epi64, _mm256_slli_epi64);
    words!(Avx512, __m512i, [0 1], _mm512_set1_epi64, _mm512_mul_epu32, _mm512_add_epi64,
        _mm512_sub_epi64, _mm512_and_si512, _mm512_min_epu32, _mm512_srli_epi64, _mm512_slli_epi64);
}

#[cfg(target_arch = "aarch64")]
pub(super) mod arm {
    use std::arch::aarch64::*;
    use std::array::from_fn;
    use std::mem::transmute;

    use super::{Lanes, Words};

    #[derive(Clone, Copy)]
    pub struct Neon([uint64x2_t; 8]);

    #[expect(unsafe_op_in_unsafe_fn, reason = "each body is one intrinsic")]
    impl Words for Neon {
        #[inline(always)]
        unsafe fn splat(value: u32) -> Self {
            Self([vdupq_n_u64(value.into()); 8])
        }
        #[inline(always)]
        unsafe fn load(lanes: &Lanes) -> Self {
            transmute::<Lanes, Self>(*lanes)
        }
        #[inline(always)]
        unsafe fn interleave(self, odd: Self) -> Lanes {
            transmute::<Self, Lanes>(Self(from_fn(|k| vsliq_n_u64::<32>(self.0[k], odd.0[k]))))
        }
        #[inline(always)]
        unsafe fn mul(self, other: Self) -> Self {
            Self(from_fn(|k| vmull_u32(vmovn_u64(self.0[k]), vmovn_u64(other.0[k]))))
        }
        #[inline(always)]
        unsafe fn add(self, other: Self) -> Self {
            Self(from_fn(|k| vaddq_u64(self.0[k], other.0[k])))
        }
        #[inline(always)]
        unsafe fn sub(self, other: Self) -> Self {
            Self(from_fn(|k| vsubq_u64(self.0[k], other.0[k])))
        }
        #[inline(always)]
        unsafe fn and(self, other: Self) -> Self {
            Self(from_fn(|k| vandq_u64(self.0[k], other.0[k])))
        }
        #[inline(always)]
        unsafe fn min(self, other: Self) -> Self {
            let halves = |words: Self, k: usize| vreinterpretq_u32_u64(words.0[k]);
            Self(from_fn(|k| vreinterpretq_u64_u32(vminq_u32(halves(self, k), halves(other, k)))))
        }
        #[inline(always)]
        unsafe fn high(self) -> Self {
            Self(from_fn(|k| vshrq_n_u64::<32>(self.0[k])))
        }
    }
}
