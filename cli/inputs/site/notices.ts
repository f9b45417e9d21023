import { counted } from '../../../base/counted.ts';
import { remembered } from '../../../base/lazy.ts';

const MOST_NAMED = 3;

/** Warnings about pages, of which a site may have thousands. Each is given once, at the end, with a few of its pages. */
export class Notices {
  private readonly byProblem = new Map<string, { count: number; named: string[] }>();

  constructor(private readonly onWarning: ((message: string) => void) | undefined) {}

  add(problem: string, file: string): void {
    const pages = remembered(this.byProblem, problem, () => ({ count: 0, named: [] }));
    if (pages.count++ < MOST_NAMED) pages.named.push(file);
  }

  flush(): void {
    for (const [problem, { count, named }] of this.byProblem) {
      const more = count > named.length ? ` and ${counted(count - named.length, 'more page')}` : '';
      this.onWarning?.(`${named.join(', ')}${more}: ${problem}`);
    }
    this.byProblem.clear();
  }
}
