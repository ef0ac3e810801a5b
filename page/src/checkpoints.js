// Makes any jump quick, backwards too: it replays from the nearest copy of the configuration.

const LEAST_SPACING = 4096;

/** @template Configuration */
export class Checkpoints {
  /**
   * @param {Configuration} start
   * @param {number} length The number of steps.
   * @param {number} size How many cells or registers a copy takes. Larger copies are rarer.
   * @param {(configuration: Configuration) => Configuration} copy
   * @param {(configuration: Configuration, index: number) => void} apply Takes one step.
   */
  constructor(start, length, size, copy, apply) {
    this.copy = copy;
    this.apply = apply;
    this.spacing = Math.max(LEAST_SPACING, Math.min(size >> 1, length >> 3));
    /** @type {Configuration} */
    this.current = start;
    this.index = 0;
    this.copies = [copy(start)];
    this.seek(length);
  }

  /**
   * The configuration after `index` steps. The next call changes it.
   * @param {number} index
   */
  seek(index) {
    const nearest = Math.min(Math.floor(index / this.spacing), this.copies.length - 1);
    if (index < this.index || nearest * this.spacing > this.index) {
      this.current = this.copy(this.copies[nearest]);
      this.index = nearest * this.spacing;
    }
    while (this.index < index) {
      this.apply(this.current, this.index);
      this.index++;
      if (this.index === this.copies.length * this.spacing) {
        this.copies.push(this.copy(this.current));
      }
    }
    return this.current;
  }
}
