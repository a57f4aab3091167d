package serve_test

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"golang.org/x/crypto/ssh"

	"overhaul/ui/internal/cli"
	"overhaul/ui/internal/library"
)

const patience = time.Minute

// transcript is a stream that a test can wait on.
type transcript struct {
	lock   sync.Mutex
	text   bytes.Buffer
	chunks []chunk
	grown  chan struct{}
}

// chunk is when the stream reached a length.
type chunk struct {
	at  time.Time
	end int
}

func newTranscript() *transcript { return &transcript{grown: make(chan struct{}, 1)} }

func (r *transcript) Write(p []byte) (int, error) {
	r.lock.Lock()
	defer r.lock.Unlock()
	r.text.Write(p)
	r.chunks = append(r.chunks, chunk{time.Now(), r.text.Len()})
	select {
	case r.grown <- struct{}{}:
	default:
	}
	return len(p), nil
}

func (r *transcript) String() string {
	r.lock.Lock()
	defer r.lock.Unlock()
	return r.text.String()
}

func (r *transcript) until(t testing.TB, what string, shown func() string, holds func(string) bool) {
	t.Helper()
	for deadline := time.After(patience); !holds(shown()); {
		select {
		case <-r.grown:
		case <-deadline:
			t.Fatalf("still waiting for %s:\n%s", what, shown())
		}
	}
}

// await waits for a pattern, and returns its last group.
func (r *transcript) await(t testing.TB, pattern string) string {
	t.Helper()
	wanted := regexp.MustCompile(pattern)
	r.until(t, pattern, r.String, wanted.MatchString)
	groups := wanted.FindStringSubmatch(r.String())
	return groups[len(groups)-1]
}

// host is `overhaul serve` on loopback, in a folder of its own.
type host struct {
	testing.TB
	address, folder string
	log             *transcript
	stop            func() (status int)
}

func newKey() ssh.Signer {
	_, key, _ := ed25519.GenerateKey(nil)
	signer, _ := ssh.NewSignerFromKey(key)
	return signer
}

func write(t testing.TB, path, text string) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
		t.Fatal(err)
	}
	return path
}

func keyLine(key ssh.Signer, comment string) string {
	return strings.TrimSpace(string(ssh.MarshalAuthorizedKey(key.PublicKey()))) + " " + comment + "\n"
}

// local runs a command on the host itself, whose locale is ASCII and has no colour.
func local(ctx context.Context, stdout, stderr io.Writer, args ...string) int {
	getenv := func(name string) string { return map[string]string{"LANG": "C", "NO_COLOR": "1"}[name] }
	return cli.Run(ctx, cli.Env{Stdin: strings.NewReader(""), Stdout: stdout, Stderr: stderr, Getenv: getenv, Library: library.Local{}}, args)
}

func start(t testing.TB, folder string, flags ...string) *host {
	t.Helper()
	h := &host{TB: t, folder: folder, log: newTranscript()}
	ctx, cancel := context.WithCancel(context.Background())
	status := make(chan int, 1)
	go func() {
		status <- local(ctx, io.Discard, h.log, append([]string{"serve", "--listen", "127.0.0.1:0", "--data", filepath.Join(folder, "data")}, flags...)...)
	}()
	h.stop = sync.OnceValue(func() int { cancel(); return <-status })
	t.Cleanup(func() { h.stop() })
	h.address = h.log.await(t, `(?:address=|overhaul: )(\S+)`)
	if !strings.HasPrefix(h.address, "127.0.0.1:") {
		t.Fatal(h.log)
	}
	return h
}

// dial logs in with a key, if there is one, and then as a guest, as OpenSSH does.
func (h *host) dial(key ssh.Signer) (*ssh.Client, error) {
	methods := []ssh.AuthMethod{ssh.KeyboardInteractive(func(_, _ string, _ []string, _ []bool) ([]string, error) { return nil, nil })}
	if key != nil {
		methods = append([]ssh.AuthMethod{ssh.PublicKeys(key)}, methods...)
	}
	return ssh.Dial("tcp", h.address, &ssh.ClientConfig{User: "anyone", Auth: methods, HostKeyCallback: ssh.InsecureIgnoreHostKey()})
}

func (h *host) session(key ssh.Signer) (*ssh.Client, *ssh.Session) {
	h.Helper()
	client, err := h.dial(key)
	if err != nil {
		h.Fatal(err)
	}
	session, err := client.NewSession()
	if err != nil {
		h.Fatal(err)
	}
	return client, session
}

type outcome struct {
	status         int
	stdout, stderr string
}

func statusOf(err error) int {
	if exit, ok := errors.AsType[*ssh.ExitError](err); ok {
		return exit.ExitStatus()
	} else if err != nil {
		return -1
	}
	return 0
}

// run is `ssh host command`, with no terminal.
func (h *host) run(key ssh.Signer, stdin, command string) outcome {
	h.Helper()
	client, session := h.session(key)
	defer client.Close()
	var stdout, stderr strings.Builder
	session.Stdout, session.Stderr = &stdout, &stderr
	input, _ := session.StdinPipe() // a command need not read it all
	if err := session.Start(command); err != nil {
		h.Fatal(err)
	}
	io.WriteString(input, stdin)
	input.Close()
	status := statusOf(session.Wait())
	return outcome{status, stdout.String(), stderr.String()}
}

// visitor is a client with a terminal that answers no query.
type visitor struct {
	testing.TB
	client   *ssh.Client
	session  *ssh.Session
	keys     io.Writer
	output   *transcript
	emulator *vt.Emulator // made when first looked at
	size     [2]int
	fed      int
}

type terminal struct {
	name, command string
	width, height int
	environ       map[string]string
	modes         ssh.TerminalModes
}

var usual = terminal{name: "xterm-256color", width: 100, height: 30, environ: map[string]string{"LANG": "C.UTF-8"}}

func (h *host) visit(key ssh.Signer, term terminal) *visitor {
	h.Helper()
	v := &visitor{TB: h.TB, output: newTranscript(), size: [2]int{term.width, term.height}}
	v.client, v.session = h.session(key)
	v.session.Stdout, v.session.Stderr = v.output, v.output
	v.keys, _ = v.session.StdinPipe()
	for name, value := range term.environ {
		v.session.Setenv(name, value)
	}
	err := v.session.RequestPty(term.name, term.height, term.width, term.modes)
	if term.command == "" {
		err = errors.Join(err, v.session.Shell())
	} else {
		err = errors.Join(err, v.session.Start(term.command))
	}
	if err != nil {
		h.Fatal(err)
	}
	return v
}

// newEmulator returns a screen, and what ends the goroutine that discards its replies.
func newEmulator(width, height int) (*vt.Emulator, func()) {
	screen := vt.NewEmulator(width, height)
	go io.Copy(io.Discard, screen)
	return screen, func() { screen.InputPipe().(io.Closer).Close() }
}

func (v *visitor) screen() string {
	if v.emulator == nil {
		var release func()
		v.emulator, release = newEmulator(v.size[0], v.size[1])
		v.Cleanup(release)
	}
	text := v.output.String()
	v.emulator.WriteString(text[v.fed:])
	v.fed = len(text)
	return v.emulator.String()
}

func (v *visitor) expect(keys, text string) *visitor {
	v.Helper()
	io.WriteString(v.keys, keys)
	v.output.until(v, text, v.screen, func(screen string) bool { return strings.Contains(screen, text) })
	return v
}

// ends waits for the session's exit status, and checks that the terminal is as it was.
func (v *visitor) ends() int {
	v.Helper()
	status := statusOf(v.session.Wait())
	v.screen()
	if v.emulator.IsAltScreen() {
		v.Error("the terminal was not restored")
	}
	v.client.Close()
	return status
}
