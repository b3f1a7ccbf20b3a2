// Importing a resolver registers it.
import './case-converter';
import './counter';
import './ecs-fields';
import './event-parts';
import './exception';
import './gcp-fields';
import './gelf-fields';
import './level';
import './main';
import './maps';
import './message';
import './ndc';
import './pattern';
import './places';
import './timestamp';
