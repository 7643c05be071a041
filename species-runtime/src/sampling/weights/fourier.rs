//! The product of two polynomials with positive coefficients, by FFT.

use realfft::RealFftPlanner;
use realfft::num_complex::Complex;

/// An FFT's error is a few roundings of the largest coefficient. One below this share of it is summed term by term.
const TRUSTED: f64 = 1.0 / (1 << 18) as f64;

#[derive(Default)]
pub(super) struct Fourier {
    planner: RealFftPlanner<f64>,
    spectra: [Vec<Complex<f64>>; 2],
    scratch: Vec<Complex<f64>>,
}

impl Fourier {
    pub fn multiply(&mut self, factors @ [a, b]: &[Vec<f64>; 2], product: &mut Vec<f64>) {
        let len = a.len() + b.len() - 1;
        let padded = len.next_power_of_two();
        let (forward, inverse) =
            (self.planner.plan_fft_forward(padded), self.planner.plan_fft_inverse(padded));
        let scratch_len = forward.get_scratch_len().max(inverse.get_scratch_len()).max(self.scratch.len());
        self.scratch.resize(scratch_len, Complex::default());
        for (factor, spectrum) in factors.iter().zip(&mut self.spectra) {
            product.clone_from(factor);
            product.resize(padded, 0.0);
            spectrum.resize(forward.complex_len(), Complex::default());
            forward
                .process_with_scratch(product, spectrum, &mut self.scratch)
                .expect("the buffers suit the plan");
        }
        let ([left, right], scale) = (&mut self.spectra, 1.0 / padded as f64);
        left.iter_mut().zip(&*right).for_each(|(left, right)| *left *= right * scale);
        inverse
            .process_with_scratch(left, product, &mut self.scratch)
            .expect("the spectrum is a real signal's");
        product.truncate(len);

        let trusted = TRUSTED * product.iter().fold(0.0, |most, &sum| if sum > most { sum } else { most });
        for (index, sum) in product.iter_mut().enumerate().filter(|(_, sum)| **sum < trusted) {
            let first = (index + 1).saturating_sub(b.len());
            *sum = a[first..].iter().zip(b[..=index - first].iter().rev()).map(|(a, b)| a * b).sum();
        }
    }
}
