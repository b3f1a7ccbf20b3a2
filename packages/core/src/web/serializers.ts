// A bundle that only logs has no registry, and so asks these directly: the built-in serializers for the web's types.
import { describeFetchValue } from '../serializers/fetch';
import { describeClientValue } from '../serializers/http-clients';
import { describePrivateState } from '../serializers/private-state';
import type { Foreign } from '../serializers/short-forms';
import { provideDefaultSerializers } from '../values/replacement';

provideDefaultSerializers({
  areAllBuiltIn: () => true,
  ask: (value: Foreign) => describeFetchValue(value) ?? describeClientValue(value) ?? describePrivateState(value),
});
