// The route table, and the rules by which an answer is read. The command line uses them for requests of its own.
export {
  routeLabel,
  routes,
  type Answer,
  type Body,
  type Query,
  type Route,
  type RouteName,
  type Source,
} from './schema/routes.ts';
export { isSdkRoute, SDK_METHODS } from './sdk/methods.ts';
export { interpretAnswer, readErrorBody } from './transport/answers.ts';
export { errorForRoute, parseAnswer } from './transport/route-answers.ts';
