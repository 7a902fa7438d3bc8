package org.polynash.depot;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Starts the service. */
@SpringBootApplication
public class DepotService {
    public static void main(String[] args) {
        SpringApplication.run(DepotService.class, args);
    }
}
