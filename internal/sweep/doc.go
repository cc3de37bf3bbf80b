// Package sweep runs benchmarks. A spec becomes a plan of runs, each run is a
// process under limits, here or on Slurm, and its record is appended to a results
// file, from which a stopped sweep resumes.
//
// It solves nothing itself: it may import pkg/solve and internal/program only for
// names, versions and included files, and the binding, textfile and diagnostic to read
// files and place errors. It knows nothing of the command line or of reports.
package sweep
