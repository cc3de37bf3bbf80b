// Package host enforces temporal constraints in a control that another program owns and solves, such as a Python
// script.
package host
