package serve_test

import (
	"context"
	"encoding/base64"
	"io"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"golang.org/x/crypto/ssh"

	"overhaul/ui/internal/serve"
)

// Lopes's optimum. Running costs are the fifth field, and add to it as they are.
const (
	answer      = "Cost 38.02 per day"
	tenMore     = "jjjj\r14\r"
	tenMoreGive = "Cost 48.02 per day"
)

func TestAListedKeySeesTheAnswerAndAnotherIsRefused(t *testing.T) {
	folder, listed, other := t.TempDir(), newKey(), newKey()
	keys := write(t, filepath.Join(folder, "keys"), "\ufeff# the class\r\n\r\nrestrict,pty "+strings.ReplaceAll(keyLine(listed, "desk 1"), "\n", "\r\n"))
	h := start(t, folder, "--authorized-keys", keys)
	if status := h.visit(listed, usual).expect("", answer).expect("qjjj", "").ends(); status != 0 {
		t.Errorf("exit %d", status)
	}
	h.log.await(t, `msg=connection from=127.0.0.1:\d+ visitor=\w{32} name="desk 1" .*outcome="exit 0"`)
	for _, key := range []ssh.Signer{other, nil} {
		if _, err := h.dial(key); err == nil {
			t.Error("a visitor with no listed key got in")
		}
	}
	h.log.await(t, `refused: did not log in`)

	write(t, keys, "# as an old Mac saves it\r"+keyLine(other, "desk 2"))
	if _, err := h.dial(listed); err == nil || h.run(other, "", "presets").status != 0 {
		t.Error("a change to the list was not followed")
	}
}

func TestItRefusesToStartAndSaysWhy(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "typo", keyLine(newKey(), "")+"ssh-ed25519 AAAA\n")
	write(t, "limited", `from="10.0.0.1" `+keyLine(newKey(), ""))
	write(t, "class/notes", "")
	for flags, says := range map[string]string{
		"":                          "unless --open",
		"--authorized-keys absent":  "cannot read absent",
		"--authorized-keys typo":    "typo: line 2: this is not a public key",
		"--authorized-keys limited": "line 1: the option from=",
		"--open --scenarios absent": "cannot list absent",
		"--open --scenarios .":      "data is inside .",
		"--open --scenarios class --host-key class/key": "class/key is inside class",
		"--open --host-key typo":                        "typo: this is not a private key",
		"--open --data typo":                            "cannot write in typo",
		"--open --max-connections 0":                    "from 1 to",
		"--open --db absent":                            "cannot read absent",
		"--open --db typo":                              "typo",
		"--open --db class/notes --scenarios class":     "class/notes is inside class",
		"--open --db class/notes --db-writable":         "needs --authorized-keys",
		"--open --idle 0":                               "--idle",
		"--open --compute -1s":                          "--compute",
	} {
		ctx, cancel := context.WithCancel(t.Context())
		said := newTranscript()
		go func() { <-said.grown; time.Sleep(time.Second); cancel() }() // in case it does start
		if status := local(ctx, io.Discard, said, strings.Fields("serve --listen 127.0.0.1:0 --data data "+flags)...); status == 0 || !strings.Contains(said.String(), says) {
			t.Errorf("%s: exit %d: %s", flags, status, said)
		}
	}
}

func TestTheHostKeyIsMadeOnceAndPrivate(t *testing.T) {
	folder := t.TempDir()
	first := start(t, folder, "--open").log.await(t, `host_key=(\S+)`)
	if again := start(t, folder, "--open").log.await(t, `host_key=(\S+)`); again != first {
		t.Errorf("%s became %s", first, again)
	}
	if info, err := os.Stat(filepath.Join(folder, "data", "host_key")); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Error(info, err)
	}
}

func TestTwoUsersEditsStayApart(t *testing.T) {
	h, one, two := start(t, t.TempDir(), "--open"), newKey(), newKey()
	first, second := h.visit(one, usual).expect("", answer), h.visit(two, usual).expect("", answer)
	first.expect(tenMore, tenMoreGive).expect("s", "name of the file").expect("mine\r", "Saved mine.toml")
	if o := h.run(two, "", "solve mine.toml"); o.status != 1 || h.run(two, "", "files").stdout != "" {
		t.Errorf("one visitor has another's file: %+v", o)
	}
	second.expect("jjjj\r24\r", "Cost 58.02 per day").expect("s", "name of the file").expect("mine\r", "Saved mine.toml")
	for key, want := range map[ssh.Signer]string{one: "48.02", two: "58.02"} {
		if o := h.run(key, "", "solve mine.toml"); !strings.Contains(o.stdout, want) {
			t.Errorf("want %s: %+v", want, o)
		}
	}
	if h.run(one, "", "files --remove mine.toml").status != 0 || h.run(one, "", "files").stdout != "" || h.run(two, "", "files").stdout != "mine.toml\n" {
		t.Error("removing a file did not remove just that one")
	}
	first.client.Close()
	second.client.Close()
}

func TestAGuestCannotSaveAndCanCopy(t *testing.T) {
	folder := t.TempDir()
	h := start(t, folder, "--open", "--authorized-keys", write(t, filepath.Join(folder, "keys"), keyLine(newKey(), "")))
	guest := h.visit(newKey(), usual).expect("", answer).expect(tenMore, tenMoreGive).expect("s", "cannot save; press c")
	guest.expect("q", "copy the scenario out").expect("c", "scroll up and select")
	copied, _ := base64.StdEncoding.DecodeString(guest.output.await(t, "\x1b]52;c;([^\a]+)\a"))
	if o := h.run(nil, string(copied), "solve -"); !strings.Contains(o.stdout, "48.02") {
		t.Errorf("%+v\n%s", o, copied)
	}
	guest.expect("", "[cost]").expect("\r", tenMoreGive).client.Close()
	h.stop()
	if kept, _ := os.ReadDir(filepath.Join(folder, "data", "visitors")); len(kept) > 0 {
		t.Errorf("a guest left %v", kept)
	}
}

func TestTheLookFollowsEachClient(t *testing.T) {
	h := start(t, t.TempDir(), "--open")
	for _, c := range []struct {
		terminal
		corner string
		colour bool
	}{
		{usual, "╭", true},
		{terminal{name: "xterm-256color"}, "╭", true},
		{terminal{name: "xterm", modes: ssh.TerminalModes{ssh.IUTF8: 1}}, "╭", false},
		{terminal{name: "xterm-256color", environ: map[string]string{"LANG": "C"}}, "+-", true},
		{terminal{name: "xterm-256color", environ: map[string]string{"NO_COLOR": "1"}}, "╭", false},
		{terminal{name: "xterm-256color", command: "coupler --ascii"}, "+-", true},
		{terminal{name: "vt100"}, "+-", false},
	} {
		c.width, c.height = 80, 24
		v := h.visit(nil, c.terminal).expect("", answer).expect("", c.corner)
		if strings.Contains(v.output.String(), "38;5;") != c.colour || strings.Contains(v.output.String(), "╭") != (c.corner == "╭") {
			t.Errorf("%+v:\n%q", c, v.output)
		}
		v.client.Close()
	}

	v := h.visit(nil, terminal{name: "xterm", width: 80, height: 24}).expect("", answer)
	v.emulator.Resize(140, 40)
	v.session.WindowChange(40, 140)
	v.expect("", "Cost surface").client.Close()
	for _, size := range []int{0, 1 << 30} { // unknown, and absurd
		v := h.visit(nil, terminal{name: "xterm", width: size, height: size})
		v.output.await(t, `38\.02`)
		v.client.Close()
	}
}

func TestEditsOutliveADroppedConnectionAndAShutdown(t *testing.T) {
	folder, key := t.TempDir(), newKey()
	h := start(t, folder, "--open")
	h.visit(key, usual).expect("", answer).expect(tenMore, tenMoreGive).client.Close()
	h.log.await(t, `outcome=dropped`)
	if v := h.visit(newKey(), usual).expect("", answer); strings.Contains(v.screen(), "Unsaved") {
		t.Error("the edits were offered to another visitor")
	} else {
		v.client.Close()
	}

	v := h.visit(key, usual).expect("", "Unsaved edits to coupler").expect("o", "coupler*").expect("\r", "restore them").expect("r", tenMoreGive)
	v.expect("jjjj\r24\r", "Cost 58.02 per day")
	go h.stop()
	v.ends()
	if !strings.Contains(v.screen(), "the server is stopping") || !strings.Contains(v.screen(), "edits are kept") || h.stop() != 0 {
		t.Errorf("%s\n%s", v.screen(), h.log)
	}

	h = start(t, folder, "--open")
	h.visit(key, usual).expect("o", "coupler*").expect("\rr", "Cost 58.02 per day").expect("q", "discard").expect("d", "").ends()
	v = h.visit(key, usual).expect("", answer)
	if strings.Contains(v.screen(), "Unsaved") {
		t.Error("edits that were discarded came back")
	}
	v.client.Close()
}

func TestTheLimitsOnConnectionsAndIdleTime(t *testing.T) {
	h := start(t, t.TempDir(), "--open", "--max-connections", "1")
	v := h.visit(nil, usual).expect("", answer)
	late, err := h.dial(nil)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := late.NewSession(); err == nil || !strings.Contains(err.Error(), "the server is full") {
		t.Error(err)
	}
	late.Close()
	v.expect("q", "").ends()
	h.log.await(t, `exit 0`)
	if o := h.run(nil, "", "presets"); o.status != 0 {
		t.Errorf("the place was not given back: %+v", o)
	}

	v = start(t, t.TempDir(), "--open", "--idle", "1s").visit(nil, usual)
	v.ends()
	if !strings.Contains(v.screen(), "nothing was typed for 1s") {
		t.Error(v.screen())
	}
}

// faulty is a program that panics on a key.
type faulty struct{}

func (faulty) Init() tea.Cmd  { return nil }
func (faulty) View() tea.View { return tea.View{Content: "ready", AltScreen: true} }
func (f faulty) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if _, ok := msg.(tea.KeyPressMsg); ok {
		panic("a fault for the test")
	}
	return f, nil
}

// startWith serves a handler of the test's own.
func startWith(t *testing.T, compute time.Duration, handle serve.Handler) *host {
	h := &host{TB: t, folder: t.TempDir(), log: newTranscript()}
	server, err := serve.New(serve.Config{Open: true, Data: h.folder, HostKey: filepath.Join(h.folder, "key"),
		Seats: 9, Idle: time.Hour, Compute: compute, Log: slog.New(slog.NewTextHandler(h.log, nil))}, handle)
	if err != nil {
		t.Fatal(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	done := make(chan error)
	go func() { done <- server.Serve(t.Context(), listener) }()
	t.Cleanup(func() { <-done })
	h.address = listener.Addr().String()
	return h
}

func TestAPanicEndsOnlyItsOwnConnection(t *testing.T) {
	defer func(stderr *os.File) { os.Stderr = stderr }(os.Stderr)
	os.Stderr = nil // Bubble Tea prints the stack there
	h := startWith(t, time.Minute, func(ctx context.Context, v *serve.Visit) int {
		if len(v.Args) > 0 {
			panic("a fault for the test")
		}
		if v.Show(ctx, faulty{}) != nil {
			return 1
		}
		return 0
	})
	bystander := h.visit(nil, usual).expect("", "ready")
	if o := h.run(nil, "", "fail"); o.status != 1 || !strings.Contains(o.stderr, "fault of its own") {
		t.Errorf("%+v", o)
	}
	for _, v := range []*visitor{h.visit(nil, usual).expect("", "ready"), bystander} {
		if status := v.expect("x", "").ends(); status != 1 {
			t.Errorf("exit %d", status)
		}
	}
}

func TestWorkStopsOnADropOrAnInterrupt(t *testing.T) {
	events := newTranscript()
	h := startWith(t, time.Hour, func(ctx context.Context, v *serve.Visit) int {
		v.Command(ctx, func(ctx context.Context) error {
			io.WriteString(events, "start "+v.Args[0]+"\n")
			for ctx.Err() == nil {
			}
			return nil
		})
		io.WriteString(events, "end "+v.Args[0]+"\n")
		return 0
	})
	for name, end := range map[string]func(*visitor){
		"drop":      func(v *visitor) { v.client.Close() },
		"close":     func(v *visitor) { v.session.Close() },
		"interrupt": func(v *visitor) { io.WriteString(v.keys, "ab\x03") },
	} {
		v := h.visit(nil, terminal{name: "xterm", command: name})
		events.await(t, "start "+name)
		end(v)
		events.await(t, "end "+name)
		v.client.Close()
	}
}

func TestTheLimitOnComputingReachesCommandsAndTheWorkbench(t *testing.T) {
	h := start(t, t.TempDir(), "--open", "--compute", "1ns")
	const heavy = "three-state-slow --set condition.horizon=500"
	if o := h.run(nil, "", "solve "+heavy); o.status != 1 || !strings.Contains(o.stderr, "more than the 1ns of computing") {
		t.Errorf("%+v", o)
	}
	term := usual
	term.command = heavy
	h.visit(nil, term).expect("", "more than the 1ns").client.Close()
}

func TestACommandThatOpensAWorkbenchLeavesItsLimitBehind(t *testing.T) {
	const limit = 50 * time.Millisecond
	h := startWith(t, limit, func(ctx context.Context, v *serve.Visit) int {
		if v.Command(ctx, func(context.Context) error { return v.Show(v.Settle(), quitter{}) }) != nil {
			return 1
		}
		return 0
	})
	v := h.visit(nil, usual).expect("", "ready")
	time.Sleep(2 * limit)
	if status := v.expect("\x03", "").ends(); status != 0 {
		t.Errorf("exit %d", status)
	}
}

// quitter is a program that quits on a key.
type quitter struct{ faulty }

func (q quitter) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if _, ok := msg.(tea.KeyPressMsg); ok {
		return q, tea.Quit
	}
	return q, nil
}

func TestAVisitorTakesALesson(t *testing.T) {
	h, term := start(t, t.TempDir(), "--open"), usual
	term.command = "lesson repair"
	v := h.visit(nil, term).expect("", "? help").expect("?", "Keys")
	v.client.Close()
}
