package cluster

import (
	"errors"
	"net/url"
	"strings"
)

// Secret is a token, or a user and a password.
type Secret struct{ Token, User, Password string }

func (s Secret) check() error {
	switch {
	case (s.User == "") != (s.Password == ""):
		return errors.New("a user needs a password, and a password a user")
	case s.User != "" && s.Token != "":
		return errors.New("give a token, or a user and a password, but not both")
	}
	return nil
}

// Access says how to reach a server.
type Access struct {
	// URLs is one URL, or several with commas between them.
	URLs string
	Secret
	// CredsFile holds a user's JWT and seed. The other files are PEM: the authority that signed the
	// server's certificate, and the client's own certificate and key.
	CredsFile, CAFile, CertFile, KeyFile string
}

// withoutSecrets returns URLs as they may be printed. It refuses any in which a piece of a secret
// could pass for a host, and its error repeats nothing of them.
func withoutSecrets(urls string) (string, error) {
	var shown []string
	for text := range strings.SplitSeq(urls, ",") {
		if !strings.Contains(text, "://") && !strings.Contains(urls, "@") {
			text = "nats://" + text
		}
		u, err := url.Parse(strings.TrimSpace(text))
		if err != nil || u.Hostname() == "" || strings.Contains(u.Path+u.RawQuery+u.Fragment, "@") {
			return "", errors.New("the NATS URL should look like nats://host:4222 or tls://user:password@host:4222, with marks in a password percent-encoded")
		}
		shown = append(shown, u.Scheme+"://"+u.Host)
	}
	return strings.Join(shown, ","), nil
}
