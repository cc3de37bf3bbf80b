package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/search/interrupt"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/pkg/solve"
)

// clingo's exit codes. The first three are bits.
const (
	exitInterrupted = 1
	exitSatisfiable = 10
	exitExhausted   = 20
	exitError       = 65
)

// exitClosedPipe is what a shell reports for a program that SIGPIPE has ended, as it ends clingo.
const exitClosedPipe = 128 + int(syscall.SIGPIPE)

// Longer than a sweep waits for its runs, and than the gap between the two signals that timeout(1) sends.
const secondSignalDelay = 3 * time.Second

// Streams are a run's standard files.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer
}

// run is one invocation.
type run struct {
	stdin io.Reader
	// stdout keeps its first error for Run to report, so printing code need not check each write.
	stdout   *bufio.Writer
	stderr   io.Writer
	progress *progress
	// onTerminal says that both the output and the messages go to one.
	onTerminal bool
	// self is the command line that starts delingo again.
	self []string
	// forwarded has the arguments that are clingo's, not ours.
	forwarded []string
	exitCode  int
	warned    atomic.Bool
}

// Main runs delingo on the process's own files and signals, and returns the exit code.
func Main(self, arguments []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// If winding down is stuck, as on a pipe that nobody reads, a later signal ends the process.
	context.AfterFunc(ctx, func() { time.AfterFunc(secondSignalDelay, stop) })
	// A closed pipe then fails a write instead of ending the process, so that a command can clean up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	return Run(interrupt.Ending(ctx), self, arguments, Streams{os.Stdin, os.Stdout, os.Stderr})
}

// Run runs delingo until it is done or ctx ends, and returns the exit code.
func Run(ctx context.Context, self, arguments []string, streams Streams) int {
	r := &run{stdin: streams.In, stderr: streams.Err, progress: &progress{}, self: self}
	r.onTerminal = isTerminal(streams.Out) && isTerminal(streams.Err)
	r.stdout = bufio.NewWriter(r.progress.around(streams.Out))
	err := clingo.Guard(func() error {
		app := r.app()
		arranged, err := r.arrange(app.Commands, arguments)
		if err != nil {
			return err
		}
		return app.RunContext(ctx, append([]string{app.Name}, arranged...))
	})
	if failure := r.stdout.Flush(); errors.Is(failure, syscall.EPIPE) {
		return exitClosedPipe
	} else if failure != nil {
		err = fmt.Errorf("cannot write the output: %w", failure)
	}
	switch {
	case err == nil:
		return r.exitCode
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		r.warn("delingo: interrupted")
		return exitInterrupted
	}
	r.warn(diagnostic.Describe(err))
	return exitError
}

func (r *run) app() *cli.App {
	major, minor, revision := clingo.Version()
	app := &cli.App{
		Name:     "delingo",
		HelpName: "delingo",
		Usage:    "answer set solving under temporal constraints",
		Version:  fmt.Sprintf("%s (clingo %d.%d.%d)", solve.Version, major, minor, revision),
		Commands: []*cli.Command{
			r.solveCommand(),
			r.whyCommand(),
			r.proveCommand(),
			r.translateCommand(),
			r.satCommand(),
			r.checkCommand(),
			r.exampleCommand(),
			r.aspriloCommand(),
			r.sweepCommand(),
			r.reportCommand(),
			r.completionCommand(),
		},
		Description: "Example:\n  delingo solve encoding.lp instance.lp constraint.lp",
		Action: func(c *cli.Context) error {
			if c.Args().Present() {
				return fmt.Errorf("unknown command %q; to solve a program, run: delingo solve FILE", c.Args().First())
			}
			return cli.ShowAppHelp(c)
		},
		Reader: r.stdin, Writer: r.stdout, ErrWriter: r.stderr,
		DisableSliceFlagSeparator: true,
		OnUsageError:              usageError,
		ExitErrHandler:            func(*cli.Context, error) {},
	}
	reportUsageErrors(app.Commands)
	return app
}

func usageError(c *cli.Context, err error, _ bool) error {
	return fmt.Errorf("%w; see %s --help", err, c.Command.HelpName)
}

func reportUsageErrors(commands []*cli.Command) {
	for _, command := range commands {
		command.OnUsageError, command.HideHelpCommand = usageError, true
		reportUsageErrors(command.Subcommands)
	}
}

// print writes to standard output at once, so that it comes before any later warning.
func (r *run) print(text []byte) error {
	_, _ = r.stdout.Write(text)
	return r.stdout.Flush()
}

// warn writes a line to standard error. If that fails there is nowhere left to say so.
func (r *run) warn(message string) {
	r.warned.Store(true)
	_, _ = fmt.Fprintln(r.progress.around(r.stderr), message)
}
