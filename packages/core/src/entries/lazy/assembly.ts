import '../../configuration/arbiters/property-arbiters';
import '../../configuration/arbiters/select';
import '../../configuration/with-assembly';
