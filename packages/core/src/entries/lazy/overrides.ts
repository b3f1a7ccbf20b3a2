import { provideLevelOverrides } from '../../runtime/level-override';
import { LevelOverrides } from '../../runtime/level-overrides';

provideLevelOverrides((context) => new LevelOverrides(context));
