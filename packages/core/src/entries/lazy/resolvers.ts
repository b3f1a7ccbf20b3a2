import '../../layouts/template/resolvers';
