// Package report turns a sweep's results into tables and plots, and writes them as
// Markdown, CSV, LaTeX or HTML. The figures are computed once; a format only lays
// them out and escapes the users' names.
package report
