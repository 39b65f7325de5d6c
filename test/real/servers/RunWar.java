import java.io.File;
import org.apache.catalina.startup.Tomcat;

/** Serves one web application from the working folder. Arguments: address, port, context path, WAR file. */
class RunWar {
  public static void main(String[] args) throws Exception {
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(".");
    new File("webapps").mkdir();
    tomcat.setPort(Integer.parseInt(args[1]));
    tomcat.getConnector().setProperty("address", args[0]);
    // The defaults ask for a JSP engine, which only the application's own pages need.
    tomcat.setAddDefaultWebXmlToWebapp(false);
    tomcat.addWebapp(args[2], args[3]);
    tomcat.start();
    tomcat.getServer().await();
  }
}
