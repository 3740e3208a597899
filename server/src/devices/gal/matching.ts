/** Gives each claimant a pin of its own, and moves earlier ones aside where that makes room (Kuhn's algorithm). */
export class PinMatching {
  private readonly owners = new Map<number, number>();
  private readonly choices = new Map<number, readonly number[]>();

  pinOf(claimant: number): number | undefined {
    for (const [pin, owner] of this.owners) if (owner === claimant) return pin;
    return undefined;
  }

  /** `pins` are in the order of preference, and replace the claimant's earlier ones. A failure changes nothing. */
  claim(claimant: number, pins: readonly number[]): boolean {
    const held = this.pinOf(claimant);
    if (held === undefined || !pins.includes(held)) {
      if (held !== undefined) this.owners.delete(held);
      if (!this.augment(claimant, pins, new Set())) {
        if (held !== undefined) this.owners.set(held, claimant);
        return false;
      }
    }
    this.choices.set(claimant, pins);
    return true;
  }

  private augment(claimant: number, pins: readonly number[], tried: Set<number>): boolean {
    const canVacate = (pin: number): boolean => {
      if (tried.has(pin)) return false;
      const owner = this.owners.get(pin)!;
      return this.augment(owner, this.choices.get(owner)!, tried.add(pin));
    };
    const pin = pins.find((each) => !this.owners.has(each)) ?? pins.find(canVacate);
    if (pin !== undefined) this.owners.set(pin, claimant);
    return pin !== undefined;
  }
}
