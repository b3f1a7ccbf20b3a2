import { Pipeline } from './pipeline';

/** What a logger needs of its context. */
export interface PipelineSource {
  /** The current pipeline, or a stale one while the first configuration is being made. */
  pipelineFor(loggerName: string): Pipeline;
  /** Keeps a call until that configuration is in force. */
  postpone(call: () => void): void;
}

/** The pipeline of one name. A logger shares it with its children, so that a new child need not look it up. */
export class SharedPipeline {
  #pipeline = Pipeline.UNSET;

  constructor(
    readonly source: PipelineSource,
    readonly loggerName: string,
  ) {}

  /** As `pipelineFor`. */
  current(): Pipeline {
    if (this.#pipeline.isStale) this.#pipeline = this.source.pipelineFor(this.loggerName);
    return this.#pipeline;
  }
}
