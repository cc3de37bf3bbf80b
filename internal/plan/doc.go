// Package plan answers solve: it searches the horizons for models. It may import
// session and what is below it, but no other question.
package plan
