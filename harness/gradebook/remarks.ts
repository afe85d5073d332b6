/** Gathers who each remark is about, so that a class gets one warning a remark. */
export class Remarks {
  private readonly namesByRemark = new Map<string, Set<string>>();

  add(remark: string, name: string): void {
    const names = this.namesByRemark.get(remark) ?? new Set();
    this.namesByRemark.set(remark, names.add(name));
  }

  sentences(): string[] {
    return [...this.namesByRemark].map(([remark, names]) => `${remark}: ${[...names].join("; ")}.`);
  }
}
