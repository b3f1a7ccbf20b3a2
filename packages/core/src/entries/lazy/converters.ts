import '../../layouts/pattern/converters';
