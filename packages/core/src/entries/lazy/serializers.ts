import '../../serializers/fetch';
import '../../serializers/http-clients';
import '../../serializers/node-http';
import '../../serializers/private-state';
import '../../serializers/streams';
