// Code generated from internal/engine by "go generate". DO NOT EDIT.

package solve

// Statistic is a named count, or a time in seconds.
type Statistic struct {
	Name  string
	Value float64
}
