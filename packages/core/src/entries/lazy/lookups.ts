import '../../lookups/built-in';
