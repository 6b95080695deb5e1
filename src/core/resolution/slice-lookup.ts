import { declarationProblems } from '../checks/problems';
import type { Blueprint } from '../classes/blueprint';
import type { Dependency } from '../classes/dependency';
import { WiringError } from '../errors/errors';
import { quote } from '../errors/wording';
import type { Graph } from '../graph/graph';
import { findDependency, linksOf } from '../graph/linker';
import { diagnoseMissing } from '../graph/missing';
import type { ScopeStore } from '../instances/scope-store';
import type { Binding } from '../modules/binding';
import { toProblem } from '../modules/resolution-path';
import type { SliceNode } from '../modules/slice-node';
import { isToken, type Token } from '../tokens/tokens';
import type { Builder } from './plan';
import type { Resolver } from './resolver';

/** A token that `get` was given, or a dependency that `new` needs a default for. */
type Question = Token | Dependency;

/** A value that stays, or else the way to build one. */
interface Answer {
  readonly question: Question;
  readonly value: unknown;
  build: Builder | undefined;
}

const NO_ANSWER: Answer = { question: Symbol(), value: undefined, build: undefined };

/** Compiling costs about as much as this many uses save. */
const USES_BEFORE_COMPILING = 32;

/** Answers tokens for one slice of one app or fork. What has been asked before is one map lookup away. */
export class SliceLookup {
  readonly #answers = new Map<Question, Answer>();
  /** Saves even that lookup when one token is asked for again and again. */
  #latest = NO_ANSWER;

  constructor(
    private readonly graph: Graph,
    private readonly resolver: Resolver,
    private readonly node: SliceNode,
  ) {}

  get(token: Token, scope: ScopeStore | undefined): unknown {
    let answer: Answer | undefined = this.#latest;
    if (answer.question !== token) {
      answer = this.#answers.get(token);
      if (answer === undefined) return this.#getFirstTime(token, this.#bindingOf(token), scope);
      this.#latest = answer;
    }
    return answer.build === undefined ? answer.value : answer.build(scope);
  }

  async resolve(token: Token, scope: ScopeStore | undefined): Promise<unknown> {
    const { scanner } = this.graph;
    const binding = scanner.isDone ? this.#bindingOf(token) : await scanner.whenLoaded(() => this.#bindingOf(token));
    return (await this.resolver.resolve(binding, scope)).value;
  }

  /** Gives a default of a class that is constructed outside the graph, as if this slice owned it. */
  getDefault(dependency: Dependency, blueprint: Blueprint, scope?: ScopeStore): unknown {
    const answer = this.#answers.get(dependency);
    if (answer === undefined)
      return this.#getFirstTime(dependency, this.bindingOfDefault(dependency, blueprint), scope);
    return answer.build === undefined ? answer.value : answer.build(scope);
  }

  /** The binding through which `getDefault` gives a default. */
  bindingOfDefault(dependency: Dependency, { Class }: Blueprint): Binding {
    const binding = this.node.bindingOfDefault(dependency, Class);
    if (dependency.kind === 'lazy' && !binding.links) {
      this.resolver.runningScopes.expectLazyCalls(linksOf(this.graph, binding).flatMap((link) => link ?? []));
    }
    return binding;
  }

  /** Whether this slice has anything to give for a dependency. */
  sees({ token, kind }: Dependency): boolean {
    if (kind !== 'all') return token !== undefined && findDependency(this.graph, this.node, token) !== undefined;
    return typeof token === 'string' && this.graph.keys(this.node, token.replace(/\.?$/, '.')).length > 0;
  }

  /** For when a value goes or is overridden. */
  forgetAnswers(): void {
    if (this.#answers.size > 0) this.#answers.clear();
    this.#latest = NO_ANSWER;
  }

  #getFirstTime(question: Question, binding: Binding, scope: ScopeStore | undefined): unknown {
    // This is not remembered, since the start may set the field again.
    const early = this.resolver.peekPrepared(binding);
    if (early !== undefined) return early;
    const { value } = this.resolver.get(binding, scope);
    const stays = this.resolver.sharing.store.has(binding);
    this.#answers.set(question, stays ? { question, value, build: undefined } : this.#compileLater(question, binding));
    return value;
  }

  #compileLater(question: Question, binding: Binding): Answer {
    const { resolver } = this;
    let uses = 0;
    const build: Builder = (scope) => {
      const { value } = resolver.get(binding, scope);
      if (++uses >= USES_BEFORE_COMPILING) answer.build = resolver.compile(binding);
      return value;
    };
    const answer: Answer = { question, value: undefined, build };
    return answer;
  }

  #bindingOf(token: Token): Binding {
    const { graph, node } = this;
    this.resolver.sharing.lifetimes.assertUsable();
    if (!isToken(token)) {
      const message = `${quote(token)} is not a token. Ask for a key, a symbol or a class.`;
      throw new WiringError([{ code: 'UNDEFINED_TOKEN', slice: node.name, message }]);
    }
    const binding = findDependency(graph, node, token);
    if (binding) return binding;
    const fault = diagnoseMissing(graph, node, token);
    throw new WiringError([...declarationProblems([fault]), toProblem(fault)]);
  }
}
