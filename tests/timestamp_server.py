"""An RFC 3161 server on loopback."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

from asn1crypto import keys, tsp
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from cryptography.x509 import ExtendedKeyUsageOID
from pyhanko.sign.timestamps import DummyTimeStamper

from tests.certificates import person, rsa_key


@contextmanager
def timestamp_server(fault=None, *, own=None, time=None):
    """Yields its address, and the list of the requests that it gets."""
    own = own or person("Sellos de Tiempo", key=rsa_key(), purposes=[ExtendedKeyUsageOID.TIME_STAMPING])
    key = rsa_key(1) if fault == "another key" else own.key
    plain = keys.PrivateKeyInfo.load(key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption()))
    stamper, asked, closing = DummyTimeStamper(own.certificate.asn1, plain, fixed_dt=time), [], threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            asked.append(request := tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"]))))
            if fault == "silence":
                closing.wait()
                return
            if fault == "another digest":
                request["message_imprint"]["hashed_message"] = bytes(32)
            self.send_response(503 if fault == "error" else 200)
            charset = ";charset=UTF-8" if fault == "charset" else ""
            self.send_header("Content-Type", f"application/timestamp-reply{charset}")
            self.end_headers()
            response = stamper.request_tsa_response(request)
            if fault in {"granted_with_mods", "rejection"}:
                response["status"] = {"status": fault}
            self.wfile.write(b"<html>" if fault == "nonsense" else response.dump())

        def log_message(self, *_arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/", asked
        finally:
            closing.set()
            server.shutdown()
