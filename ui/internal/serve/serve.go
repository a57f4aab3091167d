// Package serve lets visitors in over SSH. It decides who they are and what they may reach and spend,
// and hands each session to a Handler, which is the command line.
package serve

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"sync"
	"time"

	"charm.land/ssh"
	"charm.land/wish/v2"
	gossh "golang.org/x/crypto/ssh"

	"overhaul/ui/internal/library"
)

// Config is what the operator chooses.
type Config struct {
	AuthorizedKeys string // "" lets any key save, if the server is Open
	Open           bool   // let in visitors who have no listed key
	HostKey        string
	Legacy         bool   // offer the weak algorithms that old terminals need
	Scenarios      string // may be ""
	Data           string

	Seats   int           // sessions at once
	Idle    time.Duration // without input, before a connection is closed
	Compute time.Duration // on one core, for one request

	Limits Limits

	Log *slog.Logger
}

// Handler carries out one session, and returns its exit status. The context ends when the session does.
type Handler func(context.Context, *Visit) int

// Server is one listening workbench.
type Server struct {
	Config
	handle  Handler
	store   *library.Store
	hostKey gossh.Signer
	memory  *memoryPool
	lanes   chan struct{}
	seats   chan struct{}
	sockets chan struct{}

	lock    sync.Mutex // no connection joins present once the server is stopping
	present sync.WaitGroup
}

const (
	loginTime = 2 * time.Minute // long enough to accept a host key and type a passphrase
	farewell  = 2 * time.Second // for a session to restore its terminal, before its connection is cut
)

// New checks the configuration, and makes the data folder and the host key if they are not there.
func New(config Config, handle Handler) (s *Server, err error) {
	s = &Server{Config: config, handle: handle, lanes: newLanes(), memory: &memoryPool{Limits: config.Limits},
		seats: make(chan struct{}, config.Seats), sockets: make(chan struct{}, 2*config.Seats+spareSockets)}
	if s.AuthorizedKeys == "" && !s.Open {
		return nil, errors.New("there is no list of keys, and the server is not open")
	}
	if s.AuthorizedKeys != "" {
		file := readKeysFile(s.AuthorizedKeys, s.Legacy)
		if file.fault != nil {
			return nil, file.fault
		}
		for _, cause := range file.ignored {
			s.Log.Warn("keys", "error", cause)
		}
		if len(file.keys) == 0 {
			s.Log.Warn("keys", "error", s.AuthorizedKeys+" lists no key yet")
		}
	}
	err = s.Withhold(s.Data, s.HostKey, s.AuthorizedKeys)
	if err != nil {
		return nil, err
	}
	s.store, err = library.NewStore(s.Scenarios, s.Data)
	if err != nil {
		return nil, err
	}
	s.hostKey, err = hostKey(s.HostKey)
	if err == nil && !s.Legacy {
		s.hostKey, err = modernSigner(s.hostKey)
		if err != nil {
			err = fmt.Errorf("%s: %w", s.HostKey, err)
		}
	}
	return s, err
}

// configure returns the algorithms for one connection, and notes why its client is refused, if it is.
func (s *Server) configure(ctx ssh.Context) *gossh.ServerConfig {
	config := algorithms(s.Legacy)
	config.AuthLogCallback = func(_ gossh.ConnMetadata, method string, err error) {
		if err != nil && method == "publickey" && !errors.Is(err, ssh.ErrPermissionDenied) { // admitKey notes its own
			connectionOf(ctx).noteRefusal(err.Error())
		}
	}
	return config
}

// Serve takes connections until ctx ends. It then ends every session, and returns when all have gone.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	life, stop := context.WithCancelCause(context.WithoutCancel(ctx))
	defer stop(nil)
	server, err := wish.NewServer(
		wish.WithVersion("overhaul"),
		wish.WithPublicKeyAuth(s.admitKey),
		wish.WithMiddleware(func(ssh.Handler) ssh.Handler { return s.visit }),
		ssh.WrapConn(func(ctx ssh.Context, socket net.Conn) net.Conn { return s.connect(life, ctx, socket) }),
		ssh.EmulatePty(),
		func(server *ssh.Server) error {
			server.AddHostKey(s.hostKey)
			server.HandshakeTimeout, server.PtyHandler = loginTime, watchingSize(server.PtyHandler)
			server.ServerConfigCallback, server.PtyCallback = s.configure, s.admitTerminal
			server.ConnectionFailedCallback = s.noteFailedHandshake
			// With these maps there is no forwarding and no SFTP, whatever the library's defaults become.
			server.ChannelHandlers = map[string]ssh.ChannelHandler{"session": s.seat}
			server.RequestHandlers = map[string]ssh.RequestHandler{}
			server.SubsystemHandlers = map[string]ssh.SubsystemHandler{}
			if s.Open { // a client tries this after its keys, and is asked nothing
				server.KeyboardInteractiveHandler = func(ssh.Context, gossh.KeyboardInteractiveChallenge) bool {
					return true
				}
			}
			return nil
		})
	if err != nil {
		return err
	}
	s.Log.Info("listening", "address", listener.Addr().String(), "host_key",
		gossh.FingerprintSHA256(s.hostKey.PublicKey()), "open", s.Open)
	defer context.AfterFunc(ctx, func() { listener.Close() })()
	err = server.Serve(listener)
	s.lock.Lock()
	stop(errStopping)
	s.lock.Unlock()
	s.present.Wait()
	if ctx.Err() == nil {
		return fmt.Errorf("cannot take connections: %w", err)
	}
	s.Log.Info("stopped")
	return nil
}

// take reports whether there was room in a bounded set.
func take(places chan struct{}) bool {
	select {
	case places <- struct{}{}:
		return true
	default:
		return false
	}
}
