package crosstalk.io.egi;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.RecordingPath;
import crosstalk.io.WrongFile;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of an XML file. A file with a document type is refused, so no entity is resolved. */
record XmlElement(String file, Element element) {
  private static final int DEEPEST = 32;

  /** Bytes of memory for each byte of the file: 7 for events, and 28 for empty elements. */
  private static final int BYTES_PER_BYTE = 32;

  private static final String REMEDY = "Copy or export the recording again.";

  static XmlElement read(RecordingPath path) {
    Bytes file = path.open();
    Limits.TEXT_BYTES.check(file.name(), file.size());
    Limits.checkMemory(file.name(), BYTES_PER_BYTE * file.size());
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setFeature("http://apache.org/xml/features/dom/defer-node-expansion", false);
      factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST);
      DocumentBuilder parser = factory.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      return new XmlElement(file.name(), parser.parse(file.stream()).getDocumentElement());
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw WrongFile.of(file, "complete and well-formed XML without a document type", REMEDY);
    }
  }

  /** The elements of a name below this one, at any depth. */
  Stream<XmlElement> all(String name) {
    return children().flatMap(child -> child.is(name) ? Stream.of(child) : child.all(name));
  }

  String text() {
    return element.getTextContent().strip();
  }

  /** The text of a child; empty if there is none. */
  String text(String child) {
    return children().filter(found -> found.is(child)).map(XmlElement::text).findFirst().orElse("");
  }

  String attribute(String key) {
    return element.getAttribute(key);
  }

  /** The number in a child, which must be there. */
  double number(String child) {
    return parse(text(child), child);
  }

  double parse(String number, String what) {
    if (!number.matches("[+-]?(\\d{1,20}(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d{1,2})?")) {
      throw fault(what, number);
    }
    return Double.parseDouble(number);
  }

  InputException fault(String what, String value) {
    return InputException.in(
        file,
        "has " + Words.quote(value) + " for the " + what + " of a " + element.getLocalName(),
        REMEDY);
  }

  private boolean is(String name) {
    return element.getLocalName().equals(name);
  }

  private Stream<XmlElement> children() {
    return Stream.iterate(element.getFirstChild(), Objects::nonNull, Node::getNextSibling)
        .filter(Element.class::isInstance)
        .map(child -> new XmlElement(file, (Element) child));
  }
}
