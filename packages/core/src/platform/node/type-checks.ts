import { types as nodeTypes } from 'node:util';
import type { TypeChecks } from '../types';

export const types = nodeTypes as TypeChecks;
