import type { Blueprint } from '../decorators/blueprint';
import type { Dependency } from '../decorators/dependency';
import { isToken, type Token } from '../decorators/tokens';
import { WiringError } from '../errors/errors';
import { quote } from '../errors/wording';
import { Binding } from '../graph/binding';
import { declarationProblems } from '../graph/check';
import { toProblem } from '../graph/fault';
import { findDependency, linksOf } from '../graph/linker';
import { diagnoseMissing } from '../graph/missing';
import type { SliceNode } from '../graph/slice-node';
import { compile, type Maker } from './compile';
import type { Container } from './container';
import { planFor } from './plan';
import type { ScopeState } from './scope-state';
import type { Slice } from './slice';

/** A value that stays, or else the way to make one. */
interface Answer {
  readonly question: Token | Dependency;
  value: unknown;
  make: Maker | undefined;
}

const NO_ANSWER: Answer = { question: Symbol(), value: undefined, make: undefined };

/** Compiling costs about as much as this many uses save. */
const USES_BEFORE_COMPILING = 32;

/** Answers tokens for one slice of one container. What has been asked before is one map lookup away. */
export class Lookup {
  readonly #answers = new Map<Token | Dependency, Answer>();
  #latest = NO_ANSWER;
  #front: Slice | undefined;

  constructor(
    readonly container: Container,
    readonly node: SliceNode,
  ) {}

  /** The slice's public face. */
  get front(): Slice {
    return (this.#front ??= this.container.family.createFront(this));
  }

  get(token: Token, scope: ScopeState | undefined): unknown {
    let answer: Answer | undefined = this.#latest;
    if (answer.question !== token) {
      answer = this.#answers.get(token);
      if (answer === undefined) return this.#learn(token, this.#bindingOf(token), scope);
      this.#latest = answer;
    }
    return answer.make === undefined ? answer.value : answer.make(scope);
  }

  async resolve(token: Token, scope: ScopeState | undefined): Promise<unknown> {
    const { container } = this;
    const { scanner } = container.graph;
    const binding = scanner.isDone ? this.#bindingOf(token) : await scanner.whenLoaded(() => this.#bindingOf(token));
    return (await container.resolve(binding, scope)).value;
  }

  /** Gives a default of a class that is constructed outside the graph, as if this slice owned it. */
  supply(dependency: Dependency, blueprint: Blueprint, scope?: ScopeState): unknown {
    const answer = this.#answers.get(dependency);
    if (answer === undefined) return this.#learn(dependency, this.defaultOf(dependency, blueprint), scope);
    return answer.make === undefined ? answer.value : answer.make(scope);
  }

  /** Whether this slice has anything to give for a dependency. */
  sees({ token, kind }: Dependency): boolean {
    const { graph } = this.container;
    if (kind !== 'all') return token !== undefined && findDependency(graph, this.node, token) !== undefined;
    return typeof token === 'string' && graph.keys(this.node, token.replace(/\.?$/, '.')).length > 0;
  }

  /** For when a value goes or is overridden. */
  forget(): void {
    if (this.#answers.size > 0) this.#answers.clear();
    this.#latest = NO_ANSWER;
  }

  #learn(question: Token | Dependency, binding: Binding, scope: ScopeState | undefined): unknown {
    const { container } = this;
    const { value } = container.get(binding, scope);
    const stays = container.values.has(binding);
    this.#answers.set(question, stays ? { question, value, make: undefined } : this.#warmingUp(question, binding));
    return value;
  }

  #warmingUp(question: Token | Dependency, binding: Binding): Answer {
    const { container } = this;
    let uses = 0;
    const make: Maker = (scope) => {
      const { value } = container.get(binding, scope);
      if (++uses < USES_BEFORE_COMPILING) return value;
      const plan = planFor(container, binding);
      answer.make = plan.kind === 'constant' ? undefined : compile(container, plan);
      answer.value = plan.kind === 'constant' ? plan.value : undefined;
      return value;
    };
    const answer: Answer = { question, value: undefined, make };
    return answer;
  }

  #bindingOf(token: Token): Binding {
    const { container, node } = this;
    container.assertLive();
    if (!isToken(token)) {
      const message = `${quote(token)} is not a token. Ask for a key, a symbol or a class.`;
      throw new WiringError([{ code: 'UNDEFINED_TOKEN', slice: node.name, message }]);
    }
    const binding = findDependency(container.graph, node, token);
    if (binding) return binding;
    const fault = diagnoseMissing(container.graph, node, token);
    throw new WiringError([...declarationProblems([fault]), toProblem(fault)]);
  }

  /** The binding through which `supply` gives a default. */
  defaultOf(dependency: Dependency, { Class }: Blueprint): Binding {
    const { container, node } = this;
    let binding = (node.defaults ??= new WeakMap()).get(dependency);
    if (binding) return binding;
    binding = new Binding(node, Class, { kind: 'default', dependency }, 'transient');
    if (dependency.kind === 'lazy')
      container.family.expectLazyCalls(linksOf(container.graph, binding).flatMap((link) => link ?? []));
    node.defaults.set(dependency, binding);
    return binding;
  }
}
