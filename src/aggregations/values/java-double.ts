export { javaDouble } from '../../../base/java-double.ts';
