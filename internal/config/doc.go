// Package config has the options of a question, and what follows from them: the horizons,
// the engine and clingo's command line. It may import program, engine and what is below those.
package config
