import com.bigdata.rdf.sail.webapp.BigdataRDFServletContextListener;
import com.bigdata.rdf.sail.webapp.RESTServlet;
import java.net.InetSocketAddress;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.webapp.WebAppContext;

/** Blazegraph's own SPARQL servlet on loopback. Its core library comes without the web application that starts it. */
public class BlazegraphServer {
  /** The arguments are the port, the store's properties file, and an empty folder. */
  public static void main(String[] arguments) throws Exception {
    WebAppContext context = new WebAppContext();
    context.setDefaultsDescriptor(null);
    context.setResourceBase(arguments[2]);
    context.setParentLoaderPriority(true);
    context.setMaxFormContentSize(20_000_000);
    context.setInitParameter("propertyFile", arguments[1]);
    context.setInitParameter("namespace", "kb");
    context.setInitParameter("create", "true");
    context.addEventListener(new BigdataRDFServletContextListener());
    context.addServlet(RESTServlet.class, "/sparql");
    Server server = new Server(new InetSocketAddress("127.0.0.1", Integer.parseInt(arguments[0])));
    server.setHandler(context);
    server.start();
    server.join();
  }
}
