// Package host enforces temporal constraints in a control that another program owns and
// solves, such as a Python script. It may import session and what is below it, but no other question.
package host
