import { ContextDataProvider, type Fields, plugin } from 'logwright';
import { activeSpanContext, isSpanId, isTraceId } from './registered-api';

/** Puts trace_id, span_id and trace_flags of the active OpenTelemetry span in the context of every event. */
@plugin({
  name: 'TraceContext',
  category: ContextDataProvider.CATEGORY,
  description: 'Puts trace_id, span_id and trace_flags of the active OpenTelemetry span in the context of every event.',
})
export class TraceContextProvider extends ContextDataProvider {
  supplyContextData(): Fields | undefined {
    const span = activeSpanContext();
    if (span === undefined || !isTraceId(span.traceId) || !isSpanId(span.spanId)) return undefined;
    const flags = (span.traceFlags & 0xff).toString(16).padStart(2, '0');
    return { trace_id: span.traceId, span_id: span.spanId, trace_flags: flags };
  }
}
