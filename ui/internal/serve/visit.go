package serve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strings"
	"sync"

	"charm.land/ssh"
	"github.com/anmitsu/go-shlex"

	"overhaul/model/budget"
	"overhaul/ui/internal/library"
)

// Visit is one session: all that its command or its workbench may use.
type Visit struct {
	Args           []string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Library        *library.Visitor

	environ  []string // the client's, never the server's
	input    *limitedInput
	share    share
	memory   *reservation
	terminal *terminal
	life     context.Context
	release  func() // ends the Command in hand; nil if there has been none
}

const exitFault, exitBadUsage = 1, 2

// visit runs a session. Whatever happens in it, no other is touched.
func (s *Server) visit(session ssh.Session) {
	seat := session.Context().(*seated)
	c := seat.connection
	if !c.join() {
		return
	}
	defer c.sessions.Done()
	folder, name := "", ""
	key := session.PublicKey()
	if key != nil {
		folder = folderOf(key)
		listed, _ := s.lookUp(key)
		name = listed.comment
	}
	ctx, cancel := context.WithCancel(seat.life)
	defer cancel()
	v := &Visit{Stdout: session, Stderr: session.Stderr(), Library: s.store.Visitor(folder),
		environ: session.Environ(), share: c.share, memory: &reservation{account: &c.memory}, terminal: seat.terminal,
		life: ctx}
	defer v.memory.release()
	input := pump(ctx, session, func() { c.idle.Reset(s.Idle) })
	v.input = &limitedInput{Reader: input, ctx: ctx}
	v.Stdin = v.input
	if v.terminal != nil {
		v.environ, v.Stdin = v.terminal.environ(v.environ), failing{errors.New("it is a terminal; leave out ssh's -t")}
		v.Stderr = session // one stream, or a message could overtake the leaving of the screen and be wiped
		v.terminal.listen(ctx, cancel, input)
	}

	status := s.run(ctx, v, session.RawCommand())
	outcome := fmt.Sprintf("exit %d", status)
	cause := context.Cause(ctx)
	if errors.Is(cause, context.Canceled) {
		outcome = "dropped"
	} else if cause != nil {
		outcome = cause.Error()
		fmt.Fprintf(v.Stderr, "overhaul: closing, because %v\n", cause)
	}
	c.record(name, session.RawCommand(), outcome)
	_ = session.Exit(status) // the client may have gone
}

func (s *Server) run(ctx context.Context, v *Visit, command string) (status int) {
	defer func() {
		fault := recover()
		if fault != nil {
			s.Log.Error("fault", "panic", fault, "stack", string(debug.Stack()))
			fmt.Fprintln(v.Stderr, "overhaul: this session stopped on a fault of its own")
			status = exitFault
		}
	}()
	var err error
	v.Args, err = shlex.Split(command, true)
	if err != nil {
		fmt.Fprintf(v.Stderr, "overhaul: cannot split the command into words: %v\n", err)
		return exitBadUsage
	}
	return s.handle(ctx, v)
}

// Getenv reads what the client sent of its environment.
func (v *Visit) Getenv(name string) string { return lookup(v.environ, name) }

func lookup(environ []string, name string) (value string) {
	for _, entry := range environ {
		rest, ok := strings.CutPrefix(entry, name+"=")
		if ok {
			value = rest
		}
	}
	return value
}

// Govern runs work within the connection's share of the cores and of the memory.
func (v *Visit) Govern(ctx context.Context, work func(context.Context) error) error {
	request := v.memory.newRequest()
	defer request.end()
	return v.share.govern(budget.With(ctx, request), work)
}

// Command is Govern for work that has the session to itself, which Ctrl-C on a terminal stops.
func (v *Visit) Command(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithCancel(ctx)
	var listening sync.WaitGroup
	if v.terminal != nil {
		listening.Go(func() { v.terminal.awaitInterrupt(ctx) })
	}
	v.release = func() { cancel(); listening.Wait() }
	defer v.release()
	return v.Govern(ctx, func(ctx context.Context) error {
		v.input.ctx = ctx
		return work(ctx)
	})
}

// Settle is for a command that goes on to open a workbench. It lifts the Command's limit and gives the
// keys back, and returns the context that lasts for the session.
func (v *Visit) Settle() context.Context {
	if v.release != nil {
		v.release()
	}
	return v.life
}

// pump returns a client's input as a reader that ends with ctx, and calls heard whenever some arrives.
func pump(ctx context.Context, from io.Reader, heard func()) io.Reader {
	out, in := io.Pipe()
	context.AfterFunc(ctx, func() { in.CloseWithError(ctx.Err()) })
	go func() {
		buffer := make([]byte, 4096)
		for {
			n, err := from.Read(buffer)
			if n > 0 {
				heard()
				_, err = in.Write(buffer[:n])
			}
			if err != nil {
				in.CloseWithError(err)
				return
			}
		}
	}()
	return out
}

// bytesPerInputByte is the memory that parsing a scenario takes, for each byte of its text.
const bytesPerInputByte = 40

// limitedInput is a command's standard input. It fails where io.LimitReader would cut a file short, and claims the
// memory for what it has read.
type limitedInput struct {
	io.Reader
	read int
	ctx  context.Context // of the command
}

func (l *limitedInput) Read(p []byte) (int, error) {
	n, err := l.Reader.Read(p)
	l.read += n
	if l.read > library.MaxVisitorFileBytes {
		return 0, fmt.Errorf("the limit on this server is %d MB", library.MaxVisitorFileBytes>>20)
	}
	refusal := budget.Claim(l.ctx, budget.Input, bytesPerInputByte*int64(l.read))
	if refusal != nil {
		return 0, refusal
	}
	return n, err
}

type failing struct{ error }

func (f failing) Read([]byte) (int, error) { return 0, f.error }
