// Reads the lists of numbers that `json.rs` packs as text.

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-";
const VALUES = Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code)));

/** Each letter has five bits, the lowest first, and a sixth that says that more follow. */
export class Unpacker {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.at = 0;
  }

  get done() {
    return this.at >= this.text.length;
  }

  number() {
    for (let number = 0, scale = 1; ; scale *= 32) {
      const value = VALUES[this.text.charCodeAt(this.at++)] ?? 0;
      number += (value % 32) * scale;
      if (value < 32) return number;
    }
  }

  step() {
    const number = this.number();
    return number % 2 ? -(number + 1) / 2 : number / 2;
  }

  /** @returns {[number, boolean]} */
  flagged() {
    const number = this.number();
    return [Math.floor(number / 2), number % 2 === 1];
  }

  /**
   * The codes of `length` genes, from runs that count up.
   * @param {number} length
   */
  runs(length) {
    const codes = new Int32Array(length);
    for (let index = 0, code = 0; !this.done;) {
      code += this.step() - 1;
      for (let left = this.number(); left > 0; left--) codes[index++] = ++code;
    }
    return codes;
  }
}
