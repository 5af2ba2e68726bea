export { type DirectMode, type DirectOptions, type DirectPoint, directLorenz } from "./direct-lorenz.ts";
