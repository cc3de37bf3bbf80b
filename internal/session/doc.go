// Package session holds one control with its program and engine, and has the only horizon
// loop. It may import config, denial and what is below those, but no question.
package session
