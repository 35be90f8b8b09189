/** A complex number that is written in place, so that inner loops allocate nothing. */
export class Complex {
  re = 0.5;
  im = 0.5;

  set(re: number, im: number): void {
    this.re = re;
    this.im = im;
  }

  setQuotient(re: number, im: number, byRe: number, byIm: number): void {
    const scale = 1 / (byRe * byRe + byIm * byIm);
    this.set((re * byRe + im * byIm) * scale, (im * byRe - re * byIm) * scale);
  }

  /** The root with a real part of zero or more. */
  setRoot(re: number, im: number): void {
    const larger = Math.sqrt((Math.sqrt(re * re + im * im) + Math.abs(re)) / 2);
    const smaller = im / (2 * larger);
    if (re >= 0) this.set(larger, smaller);
    else this.set(Math.abs(smaller), im < 0 ? -larger : larger);
  }

  setExp(re: number, im: number): void {
    const size = Math.exp(re);
    this.set(size * Math.cos(im), size * Math.sin(im));
  }
}
