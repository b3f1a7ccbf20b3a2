export { WatchedTarget } from '../../appenders/wrappers/failover/watched-target';
export { Recordings } from '../../appenders/wrappers/flight-recorder/recordings';
export { OpenRoutes } from '../../appenders/wrappers/routing/open-routes';
