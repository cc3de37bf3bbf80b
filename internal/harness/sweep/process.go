package sweep

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

const (
	// gracePeriod lets a solver that is out of time print its statistics.
	gracePeriod = 2 * time.Second
	// keptOutput is how much of the end of each stream is read for the result. It is
	// small because the kernel starts a child's peak memory at that of its parent.
	keptOutput = 1 << 20
)

type limits struct {
	time time.Duration
	// memory is in bytes, and 0 is no limit.
	memory int64
}

// ending is what the operating system says of a finished process.
type ending struct {
	elapsed, cpu   time.Duration
	memory         int64
	status         syscall.WaitStatus
	stdout, stderr []byte
	// exceeded is Timeout, Memout or empty.
	exceeded Verdict
	// stalled says that the sweep itself did not get to run for a while.
	stalled bool
}

// execute runs a command in a process group of its own, and leaves none of that group running.
func execute(ctx context.Context, directory string, arguments []string, limit limits) (end ending, err error) {
	if len(arguments) == 0 {
		return end, errors.New("the command is empty")
	}
	// The kernel ties the signal for a parent's death to the thread that started the child.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	stdout, err := newCapture()
	if err != nil {
		return end, err
	}
	defer func() { end.stdout = stdout.finish() }()
	stderr, err := newCapture()
	if err != nil {
		return end, err
	}
	defer func() { end.stderr = stderr.finish() }()

	command := exec.Command(arguments[0], arguments[1:]...)
	command.Dir, command.Stdout, command.Stderr, command.SysProcAttr = directory, stdout.writer, stderr.writer, processAttributes()
	started := time.Now()
	if err := command.Start(); err != nil {
		return end, err
	}
	exited := make(chan time.Duration)
	go func() {
		err = command.Wait()
		exited <- time.Since(started)
	}()
	end.supervise(ctx, command.Process.Pid, limit, exited)
	if command.ProcessState == nil {
		return end, err
	}
	usage := command.ProcessState.SysUsage().(*syscall.Rusage)
	end.status = command.ProcessState.Sys().(syscall.WaitStatus)
	end.cpu, end.memory = time.Duration(usage.Utime.Nano()+usage.Stime.Nano()), max(end.memory, usage.Maxrss*maxRSSUnit)
	// A peak between two readings counts too.
	if end.exceeded == "" && limit.memory > 0 && end.memory > limit.memory {
		end.exceeded = Memout
	}
	return end, nil
}

// supervise enforces the limits until the group's leader has exited.
func (e *ending) supervise(ctx context.Context, group int, limit limits, exited <-chan time.Duration) {
	// Failing to signal means that the group is gone already.
	signal := func(s syscall.Signal) { _ = syscall.Kill(-group, s) }
	defer signal(syscall.SIGKILL)
	deadline, readings := time.NewTimer(limit.time), time.NewTicker(memoryInterval)
	defer readings.Stop()
	gauge, cancelled := memoryGauge(group), ctx.Done()
	for running := true; running; {
		waiting := time.Now()
		select {
		case e.elapsed = <-exited:
			running = false
		case <-cancelled:
			cancelled = nil
			signal(syscall.SIGKILL)
		case <-deadline.C:
			if e.exceeded != "" {
				signal(syscall.SIGKILL)
				break
			}
			e.exceeded = Timeout
			signal(syscall.SIGTERM)
			deadline.Reset(gracePeriod)
		case <-readings.C:
			if e.memory = max(e.memory, gauge()); limit.memory > 0 && e.memory > limit.memory {
				if e.exceeded == "" {
					e.exceeded = Memout
				}
				signal(syscall.SIGKILL)
			}
		}
		e.stalled = e.stalled || time.Since(waiting) > 4*memoryInterval
	}
}

// capture keeps the end of what is written to a pipe. With exec's own pipes,
// a child's child that keeps them open would add to the measured time.
type capture struct {
	reader, writer *os.File
	tail           []byte
	drained        chan struct{}
}

func newCapture() (c *capture, err error) {
	c = &capture{drained: make(chan struct{})}
	if c.reader, c.writer, err = os.Pipe(); err != nil {
		return nil, err
	}
	go func() {
		_, _ = io.Copy(c, c.reader)
		close(c.drained)
	}()
	return c, nil
}

func (c *capture) Write(data []byte) (int, error) {
	if len(c.tail) > 2*keptOutput {
		c.tail = append(c.tail[:0], c.tail[len(c.tail)-keptOutput:]...)
	}
	c.tail = append(c.tail, data...)
	return len(data), nil
}

func (c *capture) finish() []byte {
	_ = c.writer.Close()
	// A process that has left the group may hold the pipe for ever.
	_ = c.reader.SetReadDeadline(time.Now().Add(gracePeriod))
	<-c.drained
	_ = c.reader.Close()
	return c.tail
}
