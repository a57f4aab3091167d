package serve

import (
	"cmp"
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"overhaul/ui/internal/library"
)

// listedKey is what a line of the keys file says of its key.
type listedKey struct {
	comment    string
	noTerminal bool
}

// keysFile is an authorized_keys file. A line at fault leaves the other lines good.
type keysFile struct {
	keys    map[string]listedKey // by the name of the key's folder
	fault   error                // of the first line that cannot be read or honoured
	ignored []error              // lines that are sound, but let nobody in
}

func readKeysFile(name string, legacy bool) (f keysFile) {
	data, err := library.Local{}.Read(name)
	if err != nil {
		return keysFile{fault: err}
	}
	data, _, _ = transform.Bytes(unicode.BOMOverride(transform.Nop), data) // as PowerShell and Notepad save it
	f.keys = map[string]listedKey{}
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		placed := func(cause error) error { return fmt.Errorf("%s: line %d: %w", name, i+1, cause) }
		key, comment, options, _, err := gossh.ParseAuthorizedKey([]byte(line))
		if err != nil {
			f.fault = cmp.Or(f.fault, placed(errors.New("this is not a public key; it takes lines such as those of "+
				"id_ed25519.pub")))
			continue
		}
		noTerminal, err := readOptions(options)
		_, isCertificate := key.(*gossh.Certificate)
		_, isRepeat := f.keys[folderOf(key)]
		switch weak := weakness(key); {
		case err != nil:
			f.fault = cmp.Or(f.fault, placed(err))
		case isCertificate:
			f.ignored = append(f.ignored, placed(errors.New("this is a certificate, which lets nobody in; list the "+
				"key itself")))
		case weak != nil && !legacy:
			f.ignored = append(f.ignored, placed(weak))
		case !isRepeat: // as in sshd, the first line for a key stands
			f.keys[folderOf(key)] = listedKey{comment, noTerminal}
		}
	}
	return f
}

// readOptions reads a key's options as sshd does, the later over the earlier. It refuses one that limits the key
// in a way that this server does not.
func readOptions(options []string) (noTerminal bool, err error) {
	for _, option := range options {
		switch strings.ToLower(option) {
		case "restrict", "no-pty":
			noTerminal = true
		case "pty":
			noTerminal = false
		case "no-agent-forwarding", "no-port-forwarding", "no-x11-forwarding", "no-user-rc": // nobody has these
		default:
			return false, fmt.Errorf("the option %s would not be honoured; take it off", option)
		}
	}
	return noTerminal, nil
}

// folderOf names a visitor's folder: the first half of the key's SHA-256, in hexadecimal.
func folderOf(key ssh.PublicKey) string {
	certificate, ok := key.(*gossh.Certificate)
	if ok {
		key = certificate.Key // which outlives it
	}
	sum := sha256.Sum256(key.Marshal())
	return hex.EncodeToString(sum[:16])
}

// lookUp finds a key in the file as it is now, so that the operator can change it at any time. The error says why
// the key is not let in.
func (s *Server) lookUp(key ssh.PublicKey) (listedKey, error) {
	weak := weakness(key)
	if weak != nil && !s.Legacy {
		return listedKey{}, weak
	}
	if s.AuthorizedKeys == "" {
		return listedKey{}, nil // the server is open
	}
	_, isCertificate := key.(*gossh.Certificate)
	if isCertificate {
		return listedKey{}, errors.New("it is a certificate, and only listed keys are let in")
	}
	file := readKeysFile(s.AuthorizedKeys, s.Legacy)
	if file.fault != nil {
		s.Log.Warn("keys", "error", file.fault)
	}
	listed, ok := file.keys[folderOf(key)]
	if !ok {
		return listed, errors.New("it is not listed")
	}
	return listed, nil
}

func (s *Server) admitKey(ctx ssh.Context, key ssh.PublicKey) bool {
	_, err := s.lookUp(key)
	if err != nil {
		connectionOf(ctx).noteRefusal(fmt.Sprintf("the key %s: %v", gossh.FingerprintSHA256(key), err))
	}
	return err == nil
}

// admitTerminal refuses a terminal to a key whose line forbids one, or that has been taken off the list since it logged
// in.
func (s *Server) admitTerminal(ctx ssh.Context, _ ssh.Pty) bool {
	key, hasKey := ctx.Value(ssh.ContextKeyPublicKey).(ssh.PublicKey)
	if !hasKey {
		return true
	}
	listed, err := s.lookUp(key)
	return err == nil && !listed.noTerminal
}

// hostKey reads the server's own key, and makes it on first use.
func hostKey(file string) (gossh.Signer, error) {
	data, err := os.ReadFile(file)
	if errors.Is(err, fs.ErrNotExist) {
		data, err = makeHostKey(file)
		if err != nil {
			return nil, library.Explain("write", file, err)
		}
	} else if err != nil {
		return nil, library.Explain("read", file, err)
	}
	signer, err := gossh.ParsePrivateKey(data)
	if err != nil {
		return nil, fmt.Errorf("%s: this is not a private key without a passphrase", file)
	}
	return signer, nil
}

func makeHostKey(file string) ([]byte, error) {
	_, key, _ := ed25519.GenerateKey(nil) // the system's randomness cannot fail
	block, err := gossh.MarshalPrivateKey(key, "overhaul")
	if err == nil {
		err = os.MkdirAll(filepath.Dir(file), 0o700)
	}
	if err != nil {
		return nil, err
	}
	data := pem.EncodeToMemory(block)
	err = os.WriteFile(file, data, 0o600)
	if err != nil {
		os.Remove(file)
	}
	return data, err
}

// Withhold refuses paths that lie in the folder that every visitor can read.
func (c Config) Withhold(paths ...string) error {
	for _, path := range paths {
		if c.Scenarios == "" || path == "" {
			continue
		}
		within, err := filepath.Rel(resolved(c.Scenarios), resolved(path))
		if err == nil && filepath.IsLocal(within) {
			return fmt.Errorf("%s is inside %s, which every visitor can read; keep them apart", path, c.Scenarios)
		}
	}
	return nil
}

// resolved follows the links in as much of a path as exists.
func resolved(path string) string {
	path, _ = filepath.Abs(path)
	target, err := filepath.EvalSymlinks(path)
	if err == nil {
		return target
	}
	parent := filepath.Dir(path)
	if parent != path {
		return filepath.Join(resolved(parent), filepath.Base(path))
	}
	return path
}
