package serve

import (
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"overhaul/ui/internal/library"
)

// listedKeys reads an authorized_keys file, and returns each key's comment by its folder's name. A line
// at fault gives the error, and leaves the other lines good.
func listedKeys(file string) (comments map[string]string, fault error) {
	data, err := library.Local{}.Read(file)
	if err != nil {
		return nil, err
	}
	data, _, _ = transform.Bytes(unicode.BOMOverride(transform.Nop), data) // as PowerShell and Notepad save it
	comments = map[string]string{}
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		key, comment, options, _, err := gossh.ParseAuthorizedKey([]byte(line))
		switch at := slices.IndexFunc(options, unhonoured); {
		case err == nil && at < 0:
			comments[folderOf(key)] = comment
		case fault != nil:
		case err != nil:
			fault = fmt.Errorf("%s: line %d: this is not a public key; it takes lines such as those of id_ed25519.pub", file, i+1)
		default:
			fault = fmt.Errorf("%s: line %d: the option %s would not be honoured; take it off", file, i+1, options[at])
		}
	}
	return comments, fault
}

// unhonoured reports whether an option of sshd limits a key in a way that this server does not.
func unhonoured(option string) bool {
	return !slices.Contains([]string{"restrict", "pty", "no-agent-forwarding", "no-port-forwarding", "no-x11-forwarding", "no-user-rc"}, strings.ToLower(option))
}

// folderOf names a visitor's folder: the first half of the key's SHA-256, in hexadecimal.
func folderOf(key ssh.PublicKey) string {
	if certificate, ok := key.(*gossh.Certificate); ok {
		key = certificate.Key // which outlives it
	}
	sum := sha256.Sum256(key.Marshal())
	return hex.EncodeToString(sum[:16])
}

// listed looks a key up in the file as it is now, so that the operator can change it at any time.
func (s *Server) listed(key ssh.PublicKey) (comment string, ok bool) {
	if s.AuthorizedKeys == "" {
		return "", s.Open
	}
	comments, err := listedKeys(s.AuthorizedKeys)
	if err != nil {
		s.Log.Warn("keys", "error", err)
	}
	comment, ok = comments[folderOf(key)]
	return comment, ok
}

func (s *Server) admitKey(_ ssh.Context, key ssh.PublicKey) bool {
	_, ok := s.listed(key)
	return ok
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
		if within, err := filepath.Rel(resolved(c.Scenarios), resolved(path)); err == nil && filepath.IsLocal(within) {
			return fmt.Errorf("%s is inside %s, which every visitor can read; keep them apart", path, c.Scenarios)
		}
	}
	return nil
}

// resolved follows the links in as much of a path as exists.
func resolved(path string) string {
	path, _ = filepath.Abs(path)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	} else if parent := filepath.Dir(path); parent != path {
		return filepath.Join(resolved(parent), filepath.Base(path))
	}
	return path
}
