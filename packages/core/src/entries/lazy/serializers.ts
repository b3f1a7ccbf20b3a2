import '../../serializers/built-in';
