package serve

import (
	"cmp"
	"context"
	"io"
	"strings"
	"sync/atomic"

	tea "charm.land/bubbletea/v2"
	"charm.land/ssh"
	"github.com/charmbracelet/colorprofile"
	uv "github.com/charmbracelet/ultraviolet"
	gossh "golang.org/x/crypto/ssh"

	"overhaul/ui/internal/workbench"
)

// terminal is a client's, as it describes it. The server opens no pseudo-terminal.
type terminal struct {
	name    string
	utf8    bool
	size    atomic.Pointer[tea.WindowSizeMsg]
	resized chan struct{}
	events  chan uv.Event
	hangUp  context.CancelFunc
}

// watchingSize follows a window from the moment that it is asked for: the library stalls the session
// while a change of size waits unread.
func watchingSize(emulate ssh.PtyHandler) ssh.PtyHandler {
	return func(ctx ssh.Context, session ssh.Session, pty ssh.Pty) (func() error, error) {
		closer, err := emulate(ctx, session, pty)
		t := &terminal{name: pty.Term, utf8: pty.Modes[gossh.IUTF8] != 0, resized: make(chan struct{}, 1),
			events: make(chan uv.Event)}
		ctx.(*seated).terminal = t
		_, windows, _ := session.Pty()
		t.resize(<-windows)
		go func() {
			for window := range windows {
				t.resize(window)
				take(t.resized)
			}
		}()
		return closer, err
	}
}

func (t *terminal) resize(w ssh.Window) {
	t.size.Store(&tea.WindowSizeMsg{Width: min(cmp.Or(max(0, w.Width), 80), workbench.MaxWidth),
		Height: min(cmp.Or(max(0, w.Height), 24), workbench.MaxHeight)})
}

// environ completes what the client sent. Many name no locale, and PuTTY and Windows are among them;
// they either flag UTF-8 in their terminal's modes, or claim colours that no ASCII terminal has.
func (t *terminal) environ(sent []string) []string {
	if lookup(sent, "LANG")+lookup(sent, "LC_CTYPE")+lookup(sent, "LC_ALL") == "" &&
		(t.utf8 || strings.Contains(t.name, "256color")) {
		sent = append(sent, "LANG=C.UTF-8")
	}
	return append(sent, "TERM="+t.name)
}

// listen turns input into events, and hangs up when it ends. Bubble Tea's own reader would be left
// blocked for good by keys that come after a quit, and a panic in it would end the server.
func (t *terminal) listen(ctx context.Context, hangUp context.CancelFunc, input io.Reader) {
	t.hangUp = hangUp
	go func() {
		defer func() { _ = recover(); close(t.events) }()
		// It ends with the input.
		_ = uv.NewTerminalReader(input, t.name).StreamEvents(context.WithoutCancel(ctx), t.events)
	}()
	context.AfterFunc(ctx, func() {
		for range t.events {
		}
	})
}

func (t *terminal) awaitInterrupt(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case event, open := <-t.events:
			if !open {
				return
			}
			key, ok := event.(uv.KeyPressEvent)
			if ok && key.String() == "ctrl+c" {
				t.hangUp()
			}
		}
	}
}

// Interactive reports whether the client has a terminal that can show the workbench.
func (v *Visit) Interactive() bool { return v.terminal != nil && v.terminal.name != "dumb" }

// Show runs a program on the client's terminal, until it quits or the session ends.
func (v *Visit) Show(ctx context.Context, model tea.Model) error {
	t, size := v.terminal, v.terminal.size.Load()
	program := tea.NewProgram(model, tea.WithContext(ctx), tea.WithoutSignalHandler(),
		tea.WithInput(strings.NewReader("")), tea.WithOutput(v.Stdout), tea.WithWindowSize(size.Width, size.Height),
		tea.WithEnvironment(v.environ), tea.WithColorProfile(max(colorprofile.ASCII, colorprofile.Env(v.environ))))
	go func() {
		for {
			select {
			case <-t.resized:
				program.Send(*t.size.Load())
			case event, open := <-t.events:
				if !open {
					t.hangUp()
					return
				}
				switch event.(type) {
				case uv.WindowSizeEvent, uv.MultiEvent: // a size comes only by resize, which bounds it
				default:
					program.Send(event)
				}
			}
		}
	}()
	_, err := program.Run()
	return err
}
